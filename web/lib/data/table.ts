import { Cells } from "./column-cells.ts";
import { IntList } from "./int-list.ts";
import { checkLimit, fileLimits } from "./limits.ts";
import type { Delimiter } from "./types.ts";
import type { Cell } from "./value-list.ts";

export type { Cell, Cells };

/** A text file or a sheet, without its empty rows. Rows are counted from 0. */
export class Table {
  readonly #rowNumbers = new IntList();
  readonly #widths = new IntList();
  readonly #columns: (Cells | undefined)[] = [];
  /** What separated the columns, if they were text. */
  delimiter: Delimiter | null;
  #columnCount = 0;
  #rowIsFilled = false;

  constructor(delimiter: Delimiter | null = null) {
    this.delimiter = delimiter;
  }

  get length(): number {
    return this.#rowNumbers.length;
  }

  /** The columns that hold anything, with their position in the file. */
  columns(): { position: number; cells: Cells }[] {
    return this.#columns.flatMap((cells, position) =>
      cells && cells.variety > 0 ? [{ position, cells }] : [],
    );
  }

  /** As a spreadsheet shows it. */
  rowNumber(row: number): number {
    return this.#rowNumbers.at(row);
  }

  /** The row with this number; -1 if it is empty or past the end. */
  findRow(rowNumber: number): number {
    return this.#rowNumbers.view().indexOf(rowNumber);
  }

  /** A line's count of fields, empty ones included. It is 0 in a sheet, which has no lines. */
  width(row: number): number {
    return this.#widths.at(row);
  }

  addRow(rowNumber: number, cells: Cell[]): void {
    for (let position = 0; position < cells.length; position++) {
      this.set(position, cells[position] as Cell);
    }
    this.endRow(rowNumber, cells.length);
  }

  /** Sets a cell of the row being added. */
  set(position: number, raw: Cell): void {
    if (raw === "") return;
    let cells = this.#columns[position];
    if (!cells) {
      checkLimit("columns", position + 1);
      checkLimit("cells", ++this.#columnCount * (this.length + 1));
      cells = new Cells();
      this.#columns[position] = cells;
    }
    if (cells.set(this.length, raw)) this.#rowIsFilled = true;
  }

  endRow(rowNumber: number, width?: number): void {
    if (!this.#rowIsFilled) return;
    this.#rowIsFilled = false;
    if (width !== undefined) this.#widths.set(this.length, width);
    this.#rowNumbers.set(this.length, rowNumber);
    const cells = this.#columnCount * this.length;
    // Looking a limit up by its name is too slow for every row.
    if (this.length > fileLimits.rows) checkLimit("rows", this.length);
    if (cells > fileLimits.cells) checkLimit("cells", cells);
  }
}
