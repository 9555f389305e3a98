import { NoDataError, unreadable } from "../errors.ts";

export const SAVE_AGAIN = "Open it in a spreadsheet and save it as .xlsx or CSV.";
const EXPORT_AGAIN = "Export the sales from your till or spreadsheet as CSV or .xlsx.";
export const UNPACK = "Unpack it and choose the CSV or .xlsx file inside.";

/** Files by their first bytes, written in hexadecimal. */
const BINARY: [RegExp, string][] = [
  [
    /^d0cf11e0|^090[0248]..00000[0256]/,
    `an old Excel workbook (.xls), or one with a password. Open it in a spreadsheet and save it as .xlsx or CSV, with no password.`,
  ],
  [/^255044462d/, `a PDF, which holds pages and not a table. ${EXPORT_AGAIN}`],
  [/^89504e47/, `a picture (PNG). ${EXPORT_AGAIN}`],
  [/^ffd8ff/, `a picture (JPEG). ${EXPORT_AGAIN}`],
  [/^474946383[79]61/, `a picture (GIF). ${EXPORT_AGAIN}`],
  [/^52494646.{8}57454250|^49492a00|^4d4d002a|^424d.{8}0{8}/, `a picture. ${EXPORT_AGAIN}`],
  [/^0000....66747970/, `a picture or a video. ${EXPORT_AGAIN}`],
  [/^1f8b|^377abcaf|^526172211a|^fd377a58|^28b52ffd/, `a compressed archive. ${UNPACK}`],
  [/^53514c69746520666f726d6174/, `an SQLite database. ${EXPORT_AGAIN}`],
  [/^5041523115/, `a Parquet file. ${EXPORT_AGAIN}`],
];

const MARKUP: [RegExp, string][] = [
  [
    /^\s*<(\?xml|!doctype|html|head|meta|table)\b/i,
    `a web page or XML, not a table. ${SAVE_AGAIN}`,
  ],
  [/^\{\\rtf/, `a rich-text document. Save it as plain text. ${EXPORT_AGAIN}`],
  [/^\s*(\{\s*["}]|\[\s*[[{"])/, `JSON. ${EXPORT_AGAIN}`],
];

/** Tells a workbook from text, and refuses anything else by name. */
export function formatOf(bytes: Uint8Array): "xlsx" | "text" {
  if (bytes.length === 0) throw new NoDataError("The file is empty.");
  const start = Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, "0"));
  const hex = start.join("");
  if (/^504b0[35]0[46]/.test(hex)) return "xlsx";
  refuse(BINARY, hex);
  return "text";
}

export function checkIsTable(text: string): void {
  const start = text.slice(0, 4096);
  refuse(MARKUP, start);
  // Fixed-width exports pad with NUL, and terminals leave escapes; text has few other controls.
  const controls = start.match(/(?![\0\t\n\r\f])\p{Cc}/gu)?.length ?? 0;
  if (controls > 4 + start.length / 50) throw unreadable(`This file is not text. ${EXPORT_AGAIN}`);
}

function refuse(signatures: [RegExp, string][], start: string): void {
  const found = signatures.find(([signature]) => signature.test(start));
  if (found) throw unreadable(`This file is ${found[1]}`);
}
