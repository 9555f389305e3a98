import { refuseStrayOptions } from "../../../wasm/api/requests/shapes.ts";
import { decode } from "./files/encoding.ts";
import { formatOf } from "./files/format.ts";
import { readText } from "./files/text.ts";
import { openWorkbook } from "./files/workbook.ts";
import { toBytes } from "./options.ts";

/**
 * The cells of a text file, or of a workbook's first visible sheet, with no meaning given to them.
 * Empty rows and columns are left out. A workbook's numbers are written with a decimal point.
 */
export function readRows(bytes: Uint8Array | ArrayBuffer | Blob): Promise<string[][]>;
export async function readRows(bytes: unknown, ...stray: unknown[]): Promise<string[][]> {
  refuseStrayOptions("readRows", 1, stray);
  const contents = await toBytes(bytes);
  const firstVisible = () => openWorkbook(contents).find(({ hidden }) => !hidden);
  const table =
    formatOf(contents) === "text"
      ? readText(decode(contents).text, {}, () => {})
      : firstVisible()?.read(() => {}).table;
  const columns = table?.columns() ?? [];
  return Array.from({ length: table?.length ?? 0 }, (_, row) =>
    columns.map(({ cells }) => cells.text(row)),
  );
}
