/** How one attribute's text becomes a setting, and a property's value becomes that text. */
export interface Attribute<Value> {
  /** The setting while the attribute is absent. */
  fallback: Value;
  /** Throws an `Error` whose message continues the attribute's name: "must be a number". */
  parse(text: string): Value;
  write(value: unknown): string;
}

/** Keyed by property name; `batchSize` is the attribute `batch-size`. */
export type Attributes = Record<string, Attribute<unknown>>;

export type Settings<Declared extends Attributes> = {
  [Name in keyof Declared]: Declared[Name]["fallback"];
};

export interface NumberRule {
  min?: number;
  max?: number;
  whole?: boolean;
}

/** Large enough for any demand or cost, and small enough that their squares are still drawn. */
const LARGEST = 1e12;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

function readNumber(text: string, { min = -LARGEST, max = LARGEST, whole }: NumberRule): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
  if (Number.isNaN(value)) throw new Error(`must be a number, not ${quote(text)}`);
  if (whole && !Number.isInteger(value)) {
    throw new Error(`must be a whole number, not ${quote(text)}`);
  }
  if (value < min) throw new Error(`must be at least ${min}, not ${quote(text)}`);
  if (value > max) throw new Error(`must be at most ${max}, not ${quote(text)}`);
  return value;
}

export function number(fallback: number, rule?: NumberRule): Attribute<number>;
export function number(fallback: null, rule?: NumberRule): Attribute<number | null>;
export function number(fallback: number | null, rule: NumberRule = {}): Attribute<number | null> {
  return { fallback, parse: (text) => readNumber(text, rule), write: String };
}

export interface ListRule extends NumberRule {
  minLength: number;
  maxLength: number;
}

/** A nested row keeps its brackets, so that it is refused rather than flattened. */
function writeItem(item: unknown): string {
  return typeof item === "object" && item !== null ? `[${item}]` : String(item);
}

/** Numbers between commas, or between spaces; a JSON array reads the same. */
export function numbers(fallback: readonly number[], rule: ListRule): Attribute<readonly number[]> {
  return {
    fallback: Object.freeze([...fallback]),
    parse(text) {
      const inner = text.trim().replace(/^\[(.*)\]$/s, "$1");
      // One separator or the other, so that decimal commas ("1,5 2,5") are refused, not misread.
      const items = inner.trim() ? inner.trim().split(inner.includes(",") ? "," : /\s+/) : [];
      if (items.length > rule.maxLength) {
        throw new Error(`takes at most ${rule.maxLength} numbers, not ${items.length}`);
      }
      const values = items.map((item, index) => {
        try {
          return readNumber(item.trim(), rule);
        } catch (error) {
          throw new Error(`item ${index + 1} ${(error as Error).message}`);
        }
      });
      if (values.length < rule.minLength) {
        throw new Error(`needs at least ${rule.minLength} numbers, not ${values.length}`);
      }
      return values;
    },
    write: (value) => (Array.isArray(value) ? value.map(writeItem).join() : String(value)),
  };
}

export function choice<const Option extends string>(
  fallback: NoInfer<Option>,
  options: readonly Option[],
): Attribute<Option> {
  return {
    fallback,
    parse(text) {
      const found = options.find((option) => option === text.trim());
      if (found !== undefined) return found;
      throw new Error(`must be one of ${options.map(quote).join(", ")}, not ${quote(text)}`);
    },
    write: String,
  };
}

export function isoDay(fallback: string): Attribute<string> {
  return {
    fallback,
    parse(text) {
      const day = text.trim();
      // A date moves 30 February on to March, and so does not read back the same.
      if (/^[12]/.test(day) && new Date(day).toJSON()?.slice(0, 10) === day) return day;
      throw new Error(`must be a day such as ${fallback}, not ${quote(text)}`);
    },
    write: String,
  };
}

/** A JSON object, whose fields are left for the library to check. */
export function json<Value extends object>(): Attribute<Value | null> {
  return {
    fallback: null,
    parse(text) {
      let value: unknown;
      try {
        value = JSON.parse(text);
      } catch {
        // Refused below, like any other text that is not an object.
      }
      if (value && typeof value === "object" && !Array.isArray(value)) return value as Value;
      throw new Error(`must be a JSON object, not ${quote(text)}`);
    },
    write: (value) => (typeof value === "string" ? value : JSON.stringify(value, plainJson)),
  };
}

/** JSON would turn a typed array into an object, and NaN into a `null` that means "no bound". */
function plainJson(_key: string, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return Array.from(value as Float64Array);
  return Number.isNaN(value) ? "NaN" : value;
}

export function attributeName(property: string): string {
  return property.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
