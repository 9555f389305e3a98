import { checkLimit } from "../limits.ts";
import type { Series, Source } from "../types.ts";
import type { Timeline } from "./timeline.ts";

/** Sums keep this many digits, so that 0.1 + 0.2 is 0.3 in whatever order the rows come. */
const SUM_DIGITS = 12;

/** Quantities added up by series and period. One unknown quantity makes its sum unknown. */
export class Grid {
  readonly #names: string[];
  readonly #timeline: Timeline;
  readonly #sums: Float64Array;
  /** How many quantities each sum holds: 0, 1, or 2 for more. */
  readonly #terms: Uint8Array;
  readonly #refunds = new Map<number, { rows: number; quantity: number }>();
  /** Whether any two quantities shared a series and a period. */
  hasSums = false;
  /** One past the last period that has a figure. */
  end = 0;

  constructor(names: string[], timeline: Timeline) {
    checkLimit("values", names.length * timeline.length);
    this.#names = names;
    this.#timeline = timeline;
    this.#sums = new Float64Array(names.length * timeline.length);
    this.#terms = new Uint8Array(this.#sums.length);
  }

  add(series: number, place: number, quantity: number, isWritten: boolean): void {
    const at = series * this.#timeline.length + place;
    (this.#sums[at] as number) += quantity;
    if (this.#terms[at] !== 0) this.hasSums = true;
    this.#terms[at] = this.#terms[at] === 0 ? 1 : 2;
    if (isWritten && place >= this.end && !Number.isNaN(quantity)) this.end = place + 1;
    if (quantity < 0) {
      const refund = this.#refunds.get(series) ?? { rows: 0, quantity: 0 };
      this.#refunds.set(series, { rows: refund.rows + 1, quantity: refund.quantity - quantity });
    }
  }

  /** `absent` is the value of a period in which a series has no quantity. From `ahead` on, all are unknown. */
  series(absent: 0 | null, ahead: number): Series[] {
    const { length, added } = this.#timeline;
    return this.#names.map((name, series) => {
      const values = new Array<number | null>(length);
      for (let place = 0, at = series * length; place < length; place++, at++) {
        const sum = this.#sums[at] as number;
        if (this.#terms[at] === 0) values[place] = absent;
        else if (!Number.isFinite(sum)) values[place] = null;
        else values[place] = this.#terms[at] === 1 ? sum : tidy(sum);
      }
      for (const place of added) values[place] = 0;
      return { name, values: values.fill(null, ahead) };
    });
  }

  get refunds(): Source["refunds"] {
    return [...this.#refunds]
      .sort(([a], [b]) => a - b)
      .map(([series, { rows, quantity }]) => ({
        name: this.#names[series] as string,
        rows,
        quantity: Math.min(tidy(quantity), Number.MAX_VALUE),
      }));
  }
}

export function tidy(sum: number): number {
  if (Number.isInteger(sum)) return sum;
  // Rounding through text is slow, and a short decimal needs none.
  if (Math.abs(sum) < 1e8 && Math.round(sum * 1e4) / 1e4 === sum) return sum;
  // A sale and its refund can leave a speck, on either side of zero.
  return Math.abs(sum) < 1e-12 ? 0 : Number(sum.toPrecision(SUM_DIGITS));
}
