import { inspect } from "./inspect.ts";

const plain = (value: unknown) => (typeof value === "string" ? value : inspect(value));

const PLACEHOLDERS: Record<string, (value: unknown) => string> = {
  "%s": plain,
  "%d": (value) => String(Number(value)),
  "%i": (value) => String(Math.trunc(Number(value))),
  "%f": (value) => String(Number(value)),
  "%o": inspect,
  "%O": inspect,
  "%c": () => "",
};

/** What `console.log` makes of its arguments. */
export function logText(...values: unknown[]): string {
  const [first, ...rest] = values;
  if (typeof first !== "string") return values.map(plain).join(" ");
  const filled = first.replace(/%./g, (mark) => {
    if (mark === "%%" && values.length > 1) return "%";
    const write = PLACEHOLDERS[mark];
    return write && rest.length > 0 ? write(rest.shift()) : mark;
  });
  return [filled, ...rest.map(plain)].join(" ");
}

const MOST_ROWS = 100;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** What `console.table` makes of its arguments. */
export function tableText(data: unknown, columns?: string[]): string {
  if (!isObject(data)) return plain(data);
  const all = Object.entries(data instanceof Map || data instanceof Set ? [...data] : data);
  const rows = all
    .slice(0, MOST_ROWS)
    .map(([key, row]): [string, Record<string, unknown>] => [
      key,
      isObject(row) ? row : { value: row },
    ]);
  const names = columns ?? [...new Set(rows.flatMap(([, row]) => Object.keys(row)))];
  const cell = (value: unknown) => (value === undefined ? "" : plain(value).replace(/\s+/g, " "));
  const grid = [
    ["", ...names],
    ...rows.map(([key, row]) => [key, ...names.map((name) => cell(row[name]))]),
  ];
  const widthOf = (column: number) => Math.max(...grid.map((row) => row[column]?.length ?? 0));
  const lines = grid.map((row) => row.map((text, at) => text.padEnd(widthOf(at))).join("  "));
  if (all.length > MOST_ROWS) lines.push(`… ${all.length - MOST_ROWS} more`);
  return lines.map((line) => line.trimEnd()).join("\n");
}
