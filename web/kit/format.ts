/** Building an `Intl.NumberFormat` costs far more than using one. */
const formats = new Map<string, Intl.NumberFormat>();

function format(value: number | null, options: Intl.NumberFormatOptions): string {
  if (value === null) return "–";
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.NumberFormat("en", options);
  formats.set(key, formatter);
  // What rounds to zero has no sign.
  return formatter
    .format(value)
    .replace(/^-(?=[0.%]+$)/, "")
    .replaceAll("-", "−");
}

/** `fixed(1234.56, 1)` is "1,234.6". `null` is a dash. */
export function fixed(value: number | null, decimals = 0): string {
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** At least `digits` significant digits, and all of the whole ones: "0.0469", "34.6", "12,345". */
export function significant(value: number | null, digits = 3): string {
  const size = Math.abs(value ?? 0);
  if (size !== 0 && (size < 1e-5 || size >= 1e12)) {
    return format(value, { notation: "scientific", maximumSignificantDigits: digits });
  }
  if (size >= 10 ** digits) return fixed(value);
  return format(value, { maximumSignificantDigits: digits });
}

/** `percent(0.904)` is "90%". */
export function percent(share: number | null, decimals = 0): string {
  return format(share, {
    style: "percent",
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** Short enough for an axis: "0.25", "40", "1.2K". */
export function compact(value: number): string {
  return format(value, { notation: "compact", maximumSignificantDigits: 3 });
}
