import type { Skipped } from "./types.ts";

const SHOWN = 5;
const LONGEST_QUOTE = 60;

/** Collects what was assumed and skipped while one table is read. */
export class Report {
  readonly skipped: Skipped[] = [];
  readonly #notes: string[] = [];

  note(text: string): void {
    this.#notes.push(text);
  }

  skip(reason: string, rowNumber: number): void {
    const entry = this.skipped.find((other) => other.reason === reason);
    if (!entry) this.skipped.push({ reason, count: 1, rows: [rowNumber] });
    else if (entry.count++ < SHOWN) entry.rows.push(rowNumber);
  }

  get notes(): string[] {
    const skips = this.skipped.map(
      ({ reason, count, rows }) =>
        `Skipped ${count === 1 ? "row" : "rows"} ${list(rows.map(String), count)}: ${reason}.`,
    );
    return [...this.#notes, ...skips];
  }
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 row", "2,000 rows". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function quote(text: string | number): string {
  const whole = String(text);
  return `"${whole.length > LONGEST_QUOTE ? `${whole.slice(0, LONGEST_QUOTE)}…` : whole}"`;
}

/** "a, b and c", or "a, b, c, d, e and 7 more". */
export function list(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, SHOWN);
  if (total > shown.length) shown.push(`${formatCount(total - shown.length)} more`);
  const last = shown.pop() ?? "";
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : last;
}
