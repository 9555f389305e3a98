import { fold } from "./words.ts";

// A day is a count of days since 1970-01-01. Only UTC is used, so no time zone can move one.
const DAY_MS = 86_400_000;
const FIRST_YEAR = 1800;
const LAST_YEAR = 2199;

/** NaN if the calendar has no such day. */
export function dayOf(year: number, month: number, dayOfMonth: number): number {
  const whole = [year, month, dayOfMonth].every(Number.isInteger);
  if (!whole || year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) return Number.NaN;
  const exists = dayOfMonth >= 1 && dayOfMonth <= daysInMonth(year, month);
  return exists ? Date.UTC(year, month - 1, dayOfMonth) / DAY_MS : Number.NaN;
}

export function daysInMonth(year: number, month: number): number {
  return new Date(Date.UTC(year, month, 0)).getUTCDate();
}

export function partsOf(day: number): { year: number; month: number; dayOfMonth: number } {
  const date = new Date(day * DAY_MS);
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    dayOfMonth: date.getUTCDate(),
  };
}

export function isoDay(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** Monday is 1 and Sunday 7. */
export function weekdayOf(day: number): number {
  return new Date(day * DAY_MS).getUTCDay() || 7;
}

/** The Monday of an ISO week. Week 1 holds 4 January. */
export function mondayOf(year: number, week: number): number {
  const fourth = dayOf(year, 1, 4);
  const monday = fourth - weekdayOf(fourth) + 1 + 7 * (week - 1);
  return partsOf(monday + 3).year === year ? monday : Number.NaN;
}

/** The day of a spreadsheet's serial number. Its fraction is the time, to the nearest second. */
export function dayOfSerial(serial: number, from1904 = false): number {
  const day = Math.floor(serial + 0.5 / 86_400) - (from1904 ? 24_107 : 25_569);
  return day >= -25_508 && day <= dayOf(LAST_YEAR, 12, 31) ? day : Number.NaN;
}

/** 50 is 1950 and 49 is 2049. */
export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900);
}

const MONTHS = [
  "January januar jänner janvier enero gennaio janeiro januari styczeń stycznia январь января",
  "February februar février febrero febbraio fevereiro februari luty lutego февраль февраля",
  "March märz maerz mrz mars marzo março maart mrt marts marzec marca март марта",
  "April avril abril aprile kwiecień kwietnia апрель апреля",
  "May mai mayo maggio maio mei maj maja май мая",
  "June juni juin junio giugno junho czerwiec czerwca июнь июня",
  "July juli juillet julio luglio julho lipiec lipca июль июля",
  "August août agosto augustus augusti sierpień sierpnia август августа",
  "September septembre septiembre setiembre settembre setembro wrzesień września сентябрь сентября",
  "October oktober octobre octubre ottobre outubro październik października октябрь октября",
  "November novembre noviembre novembro listopad listopada ноябрь ноября",
  "December dezember décembre diciembre dicembre dezembro desember grudzień grudnia декабрь декабря",
];

const WEEKDAYS = [
  "Monday montag lundi lunes lunedì segunda maandag måndag mandag poniedziałek",
  "Tuesday dienstag mardi martes martedì terça dinsdag tisdag tirsdag wtorek",
  "Wednesday mittwoch mercredi miércoles mercoledì quarta woensdag onsdag środa",
  "Thursday donnerstag jeudi jueves giovedì quinta donderdag torsdag czwartek",
  "Friday freitag vendredi viernes venerdì sexta vrijdag fredag piątek",
  "Saturday samstag sonnabend samedi sábado sabato zaterdag lördag lørdag sobota",
  "Sunday sonntag dimanche domingo domenica zondag söndag søndag niedziela",
];

/** Every name and abbreviation, with its number from 1; 0 where it abbreviates two. */
function abbreviations(names: string[], shortest: number): Map<string, number> {
  const numbers = new Map<string, number>();
  names.forEach((spellings, index) => {
    for (const name of fold(spellings).split(" ")) {
      for (let length = shortest; length <= name.length; length++) {
        const start = name.slice(0, length);
        numbers.set(start, (numbers.get(start) ?? index + 1) === index + 1 ? index + 1 : 0);
      }
    }
  });
  return numbers;
}

/** By folded word. */
export const monthNumbers = abbreviations(MONTHS, 3);
export const weekdayNumbers = abbreviations(WEEKDAYS, 2);

/** The weekday that a whole cell names, if any. */
export function weekdayNamed(cell: string | number): number | undefined {
  return weekdayNumbers.get(fold(String(cell)).replace(".", ""));
}

/** "4 March 2024", which no reader can take the wrong way round. */
export function spellDay(day: number): string {
  const { year, month, dayOfMonth } = partsOf(day);
  return `${dayOfMonth} ${MONTHS[month - 1]?.split(" ")[0]} ${year}`;
}
