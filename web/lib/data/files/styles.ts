import { dayOfSerial, isoDay } from "../cells/calendar.ts";
import type { Cell } from "../table.ts";
import { type Archive, unescapeXml } from "./archive.ts";

/** A workbook stores dates, times and codes such as 007 as numbers; only their style tells. */
export type Style = (value: number) => Cell;

/** Stand-ins for the formats that ECMA-376 numbers instead of spelling out. */
function builtInFormat(id: number): string {
  const within = (low: number, high: number) => id >= low && id <= high;
  if (within(18, 21) || within(32, 33) || within(45, 47)) return "h:mm";
  return within(14, 22) || within(27, 36) || within(50, 58) ? "d-m-y" : "";
}

function asTime(value: number): string {
  const minutes = Math.floor(Math.abs(value) * 1440 + 0.5 / 60);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

function styleOf(format: string, from1904: boolean): Style | undefined {
  if (/^00+$/.test(format)) {
    return (value) =>
      Number.isSafeInteger(value) && value >= 0
        ? String(value).padStart(format.length, "0")
        : value;
  }
  // Quoted text, escaped letters, colours and locales are decoration; [h] is elapsed hours.
  const code = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/[#?]|(?<![s.0])0/i.test(code)) return undefined;
  if (!/[dy]|mmm/i.test(code)) return /[hs]/i.test(code) ? asTime : undefined;
  const days = new Map<number, string>();
  return (value) => {
    const day = dayOfSerial(value, from1904);
    if (Number.isNaN(day) || (value < 1 && from1904)) return value;
    if (!days.has(day)) days.set(day, isoDay(day));
    const time = Math.max(0, value - Math.floor(value + 0.5 / 86_400));
    const date = days.get(day) as string;
    return time > 0 ? `${date} ${asTime(time).padStart(5, "0")}` : date;
  };
}

/** By a cell's `s` attribute. A plain number has no entry. */
export function readStyles(archive: Archive, path: string, from1904: boolean) {
  const formats = new Map<number, string>();
  const formatIds: number[] = [];
  let section = "";
  archive.read(path, {
    open(name, attributes) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(name)) section = name;
      if (name === "numFmt" && section === "numFmts") {
        const { numFmtId, formatCode = "" } = attributes();
        formats.set(Number(numFmtId), unescapeXml(formatCode).slice(0, 255));
      }
      if (name === "xf" && section === "cellXfs") formatIds.push(Number(attributes().numFmtId));
    },
  });
  return formatIds.map((id) => styleOf(formats.get(id) ?? builtInFormat(id), from1904));
}
