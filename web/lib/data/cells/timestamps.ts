import { dayOfUnixTime } from "./dates.ts";

// A million timestamps may all differ, and yet name only a few hundred days.

/** Each way to write the digits of a time of day. What they say never changes the date beside them. */
const CLOCKS = [
  // In SAS's 14MAR24:09:05:00, the digits after the month are the year.
  /(?<!\d|[a-z]{3})\d\d?[:h]\d\d(?::\d\d(?:[.,:]\d+(?![a-y\d]))?)?(?!\d)/i,
  /(?<=\d{4},? (?:klo |kl\. )?)\d\d?\.\d\d(?:\.\d\d)?(?=\s*$)/,
  /(?<= )\d\d?\.\d\d\.\d\d(?:\.\d+)?(?= ?[AP]M\s*$)/,
  /(?<=^ ?\d{8}[T ])\d{4,6}(?![\d:h])/,
  /(?<=^ ?\d{8})(?:\d{4}|\d{6})(?=\s*$)/,
  // A serial number's last half second is rounded into the next day.
  /(?<=^ ?[2-6]\d{4}[.,])(?!9999)\d+(?=\s*$)/,
];
/** Longer text is left to the full parser, which has a limit of its own. */
const LONGEST = 60;

/** Text with the same key has the same date. There is no key for text in another form. */
type DayKey = (text: string) => string | number | undefined;

const unixDay: DayKey = (text) => dayOfUnixTime(text.trim());

/** The key is what stands around the clock, which is most often the same as in the row before. */
function aroundClock(clock: RegExp): DayKey {
  const clockInPlace = new RegExp(clock, `${clock.flags}y`);
  let [before, after] = ["", ""];
  let key: string | undefined;
  return (text) => {
    if (text.length > LONGEST) return undefined;
    clockInPlace.lastIndex = before.length;
    const isSameDay =
      key !== undefined &&
      clockInPlace.test(text) &&
      text.slice(0, before.length) === before &&
      text.slice(clockInPlace.lastIndex) === after;
    if (isSameDay) return key;
    const found = clock.exec(text);
    if (!found) return undefined;
    before = text.slice(0, found.index);
    after = text.slice(found.index + found[0].length);
    key = `${before.length} ${before}${after}`;
    return key;
  };
}

/** A quick key for the form of timestamp that most of the sample has; nothing if it has none. */
export function dayKeyFor(sample: readonly string[]): DayKey | undefined {
  const fits = (test: (text: string) => unknown) => 2 * sample.filter(test).length > sample.length;
  const clock = CLOCKS.find((form) => fits((text) => form.test(text)));
  if (clock) return aroundClock(clock);
  return fits(unixDay) ? unixDay : undefined;
}
