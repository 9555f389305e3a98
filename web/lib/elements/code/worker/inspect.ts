const WIDTH = 72;
const MOST_ITEMS = 100;
const DEEPEST = 5;
/** After this many parts of one value, no further object is opened. */
const MOST_PARTS = 2000;

type Show = (value: unknown) => string;

const isList = (value: object): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);

function firstItems<Item>(items: ArrayLike<Item>, show: (item: Item) => string): string[] {
  const length = Math.min(items.length, MOST_ITEMS);
  const shown = Array.from({ length }, (_, index) => show(items[index] as Item));
  return length < items.length ? [...shown, `… ${items.length - length} more`] : shown;
}

function itemsOf(value: object, show: Show): string[] {
  if (isList(value)) return firstItems(value, show);
  if (value instanceof Set) return firstItems([...value], show);
  if (value instanceof Map) return firstItems([...value], (pair) => pair.map(show).join(" => "));
  return firstItems(Object.entries(value), ([key, item]) => {
    return `${/^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? key : JSON.stringify(key)}: ${show(item)}`;
  });
}

/** On one line if they fit, else a line each. A list of plain values is left for the page to wrap. */
function enclose(value: object, items: string[]): string {
  const kind = value.constructor?.name ?? "Object";
  const name = kind === "Object" || kind === "Array" ? "" : `${kind} `;
  const [open, close] = isList(value) ? "[]" : "{}";
  const line = items.join(", ");
  const isFlat = isList(value) && !items.some((item) => /[\]}]$/.test(item));
  if (!isFlat && (line.length > WIDTH || line.includes("\n"))) {
    return `${name}${open}\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
  }
  const space = isList(value) || items.length === 0 ? "" : " ";
  return name + open + space + line + space + close;
}

/** Any value as text, written much as it would be in code. */
export function inspect(whole: unknown): string {
  let parts = 0;
  function write(value: unknown, parents: object[]): string {
    parts++;
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function") return `[function ${value.name || "(anonymous)"}]`;
    if (typeof value !== "object" || value === null) {
      return Object.is(value, -0) ? "-0" : String(value);
    }
    if (value instanceof Promise) return "[a promise: await it to see its value]";
    if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
    if (value instanceof Error || value instanceof RegExp) return String(value);
    if (parents.includes(value)) return "[circular]";
    if (parents.length > DEEPEST || parts > MOST_PARTS) return isList(value) ? "[…]" : "{…}";
    const items = itemsOf(value, (item) => write(item, [...parents, value]));
    return enclose(value, items);
  }
  return write(whole, []);
}
