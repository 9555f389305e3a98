// A call crosses as one array of doubles each way. wasm/binding/tape.hpp is the other end.

export class Writer {
  buffer = new Float64Array(2048);
  length = 0;

  /** Makes room for `count` more numbers, and returns where they start. */
  claim(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.buffer.length) {
      const larger = new Float64Array(Math.max(2 * this.buffer.length, this.length + 256));
      larger.set(this.buffer);
      this.buffer = larger;
    }
    return start;
  }

  number(value: number): void {
    const at = this.claim(1);
    this.buffer[at] = value;
  }

  flag(value: boolean): boolean {
    this.number(value ? 1 : 0);
    return value;
  }

  append(values: ArrayLike<number>): void {
    const at = this.claim(values.length);
    this.buffer.set(values, at);
  }

  numbers(values: ArrayLike<number>): void {
    this.number(values.length);
    this.append(values);
  }
}

/** Reads a reply in place, so it is good only until the next call. */
export class Reader {
  readonly #heap: Float64Array;
  readonly #end: number;
  #at: number;

  constructor(heap: Float64Array, start: number) {
    this.#heap = heap;
    this.#end = start + (heap[start] as number);
    this.#at = start + 1;
  }

  get ended(): boolean {
    return this.#at >= this.#end;
  }

  /** Adding 0 turns -0 into 0, as JSON would. */
  number(): number {
    return (this.#heap[this.#at++] as number) + 0;
  }

  finiteOrNull(): number | null {
    const value = this.number();
    return Number.isFinite(value) ? value : null;
  }

  list<Item>(read: () => Item, count = this.number()): Item[] {
    const items: Item[] = [];
    for (let i = 0; i < count; i++) items.push(read());
    return items;
  }

  numbers(count = this.number()): number[] {
    const values: number[] = [];
    for (let i = 0; i < count; i++) values.push(this.number());
    return values;
  }

  matrix(): number[][] {
    const rows = this.number();
    const columns = this.number();
    return this.list(() => this.numbers(columns), rows);
  }

  /** A copy, for numbers that only the core understands. */
  opaque(count = this.#end - this.#at): Float64Array {
    this.#at += count;
    return this.#heap.slice(this.#at - count, this.#at);
  }

  text(): string {
    return String.fromCharCode(...this.numbers());
  }
}
