/** Whole numbers by position, 0 until they are set. Unlike an array, it is no work to collect. */
export class IntList {
  /** One past the last position that was set. */
  length = 0;
  #items = new Int32Array(16);

  at(position: number): number {
    return position < this.length ? (this.#items[position] as number) : 0;
  }

  /** Positions must not fall from one call to the next. */
  set(position: number, value: number): void {
    if (position >= this.#items.length) {
      const grown = new Int32Array(2 * position);
      grown.set(this.#items);
      this.#items = grown;
    }
    this.#items[position] = value;
    this.length = position + 1;
  }

  view(): Int32Array {
    return this.#items.subarray(0, this.length);
  }
}
