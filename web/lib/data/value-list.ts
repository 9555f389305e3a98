/** Text, or a number that a workbook stores as one. An empty cell is `""`. */
export type Cell = string | number;

export type TextTest = (text: string) => boolean;

const BLOCK = 256;

/** A full block of text as one string, with the place where each value ends. */
interface Packed {
  text: string;
  ends: Uint32Array;
}

/**
 * A list that only grows. A million receipt numbers kept as a million strings would cost more in
 * garbage collection than all the parsing, so on request each block of them is joined into one.
 */
export class ValueList {
  length = 0;
  readonly #blocks: (Cell[] | Packed)[] = [];
  #open: Cell[] = [];

  /** Returns the value's position. */
  push(value: Cell, pack: boolean): number {
    if (this.#open.push(value) === BLOCK) {
      this.#blocks.push(pack ? packed(this.#open) : this.#open);
      this.#open = [];
    }
    return this.length++;
  }

  at(position: number): Cell {
    const block = this.#blocks[Math.floor(position / BLOCK)] ?? this.#open;
    const index = position % BLOCK;
    if (Array.isArray(block)) return block[index] as Cell;
    return block.text.slice(index === 0 ? 0 : block.ends[index - 1], block.ends[index]);
  }

  /** Visits the values in order, skipping each block whose joined text fails `sieve`. */
  search(sieve: TextTest | undefined, visit: (value: Cell, position: number) => void): void {
    [...this.#blocks, this.#open].forEach((block, index) => {
      if (sieve && !sieve(Array.isArray(block) ? block.join("") : block.text)) return;
      const end = Math.min((index + 1) * BLOCK, this.length);
      for (let position = index * BLOCK; position < end; position++) {
        visit(this.at(position), position);
      }
    });
  }
}

function packed(values: Cell[]): Cell[] | Packed {
  const ends = new Uint32Array(values.length);
  for (let index = 0, end = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== "string") return values;
    end += value.length;
    ends[index] = end;
  }
  return { text: values.join(""), ends };
}
