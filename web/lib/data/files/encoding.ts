import { ambiguous, unreadable } from "../errors.ts";
import type { Reading } from "../types.ts";
import { checkIsTable } from "./format.ts";

export interface Decoded {
  text: string;
  encoding: string;
  note?: string;
}

const CODE_PAGES = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  macintosh: "Western European, from a Mac",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  gbk: "Chinese",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
};

/** What another code page looks like when read as Western: `Ïðèâåò`, `Bu³ka`, `CafŽ`. */
const GARBLED = /[¡-ÿ]{3}|[^\0-\x7f\s]{4}|[a-z][³¹¿¥£¯‚„†‡ˆ‰][a-z]|[a-z]{2}[ŽŠŸ]|[\x80-\x9f]/;

function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal });
  if (encoding === "utf-8") return decoder.decode(bytes);
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, and so loses € and œ.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function tryDecode(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return decodeAs(encoding, bytes, true);
  } catch {
    return undefined;
  }
}

/** By its byte-order mark, or by the zero that follows or precedes each ASCII character. */
export function utf16Of(bytes: Uint8Array): string | undefined {
  const mark = bytes.subarray(0, 4).join();
  if (mark === "255,254,0,0" || mark === "0,0,254,255") {
    throw unreadable("This file is UTF-32 text. Save it as UTF-8.");
  }
  if (mark.startsWith("255,254")) return "utf-16le";
  if (mark.startsWith("254,255")) return "utf-16be";
  const start = bytes.subarray(0, 1024);
  const zeros = (parity: number) =>
    start.filter((byte, index) => byte === 0 && index % 2 === parity).length / start.length;
  if (zeros(1) > 0.25 && zeros(0) < 0.05) return "utf-16le";
  return zeros(0) > 0.25 && zeros(1) < 0.05 ? "utf-16be" : undefined;
}

/** UTF-8 in which each stray byte is read as Windows-1252, as after edits on two systems. */
function decodeMixed(bytes: Uint8Array): string | undefined {
  const lenient = decodeAs("utf-8", bytes);
  const hasUtf8 = bytes[0] === 0xef || /[^\0-\x7f\ufffd]/.test(lenient);
  if (!hasUtf8 || /\ufffd{3}|\ufffd[^\0-\x7f\ufffd]|[^\0-\x7f\ufffd]\ufffd/.test(lenient)) {
    return undefined;
  }
  const upperHalf = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  const western = decodeAs("windows-1252", upperHalf);
  const utf8 = new TextDecoder();
  const repaired = new Map<string, string>();
  const repair = (run: string) => {
    const text = utf8.decode(Uint8Array.from(run, (letter) => 128 + western.indexOf(letter)));
    repaired.set(run, text.includes("\ufffd") ? run : text);
    return repaired.get(run) as string;
  };
  return decodeAs("windows-1252", bytes).replace(
    /[^\0-\x7f]+/g,
    (run) => repaired.get(run) ?? repair(run),
  );
}

/** Asks which code page it is, showing the field at `index` in each. */
function askCodePage(bytes: Uint8Array, western: string, index: number): never {
  const near = Math.max(0, index - 30);
  const start = near + western.slice(near, index).search(/[^\n\r\t,;"]*$/);
  const length = western.slice(start, index + 30).search(/[\n\r\t,;"]|$/);
  const text = western.slice(start, start + length);
  const readings = Object.entries(CODE_PAGES).flatMap(([encoding, label]): Reading[] => {
    const meaning = tryDecode(encoding, bytes.subarray(start, start + length));
    return meaning ? [{ options: { encoding }, label, examples: [{ text, meaning }] }] : [];
  });
  throw ambiguous(
    "encoding",
    `The file does not say which alphabet it uses. How should "${text}" read?`,
    readings,
  );
}

export function decode(bytes: Uint8Array, chosen?: string): Decoded {
  const known = chosen === undefined ? utf16Of(bytes) : new TextDecoder(chosen).encoding;
  const encoding = known ?? "utf-8";
  const text = tryDecode(encoding, bytes);
  if (text !== undefined) {
    checkIsTable(text);
    return { text, encoding };
  }
  if (known) throw unreadable(`This file is not valid ${known} text. Save it again as UTF-8.`);

  const western = decodeAs("windows-1252", bytes);
  const mixed = decodeMixed(bytes);
  checkIsTable(mixed ?? western.replace(/[\x80-\x9f]/g, "?"));
  if (mixed !== undefined) {
    return { text: mixed, encoding, note: "Letters that are not UTF-8 were read as Windows-1252." };
  }
  const garbled = GARBLED.exec(western);
  if (garbled) askCodePage(bytes, western, garbled.index);
  return {
    text: western,
    encoding: "windows-1252",
    note: "The text is not UTF-8, so it was read as Windows-1252 (Western European).",
  };
}
