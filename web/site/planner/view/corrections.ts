import type { Column, Source } from "dro-bas/data";
import { button, type Child, html } from "../../../kit/dom.ts";
import { exact, noun, periodDate } from "../words/phrases.ts";
import type { FileOptions } from "../worker/protocol.ts";
import type { FileSummary } from "../worker/summary.ts";
import { checkbox, numberField, numberTable, scrolling, selectField } from "./controls.ts";

/** Reads the file again, with exactly these options. */
export type Reread = (options: FileOptions) => void;

/** More columns than this are left out one by one in the price list instead. */
const MOST_TICK_BOXES = 60;

const ENCODINGS = [
  ["utf-8", "Unicode (UTF-8)"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
] as const;

function preview({ preview, period, periods }: FileSummary): HTMLElement {
  const { dates, series } = preview;
  const shown = series[0]?.values.length ?? 0;
  const rows = Array.from({ length: shown }, (_, row) => [
    dates ? periodDate(period, dates[row] ?? "") : String(periods - shown + row + 1),
    ...series
      .map(({ values }) => values[row] ?? null)
      .map((sold) => (sold === null ? "unknown" : exact(sold))),
  ]);
  const table = numberTable([dates ? "Date" : "Period", ...series.map(({ name }) => name)], rows);
  table.prepend(html("caption", {}, `The last ${noun(period)}s, as they were read`));
  return scrolling("The figures as they were read", table);
}

function columnFields({ columns, layout }: Source, options: FileOptions, reread: Reread): Child[] {
  const named = (role: Column["role"]) =>
    columns.filter((column) => column.role === role).map(({ name }) => name);
  const choices = columns.map(
    ({ name, examples: [example] }) => [name, example ? `${name} (${example})` : name] as const,
  );
  const select = (label: string, role: "date" | "product" | "quantity", none: string) =>
    selectField<string | null>(label, [[null, none], ...choices], named(role)[0] ?? null, (name) =>
      reread({ ...options, [role]: name }),
    );

  const products = named("quantity");
  const tickBox = ({ name, role }: Column) => {
    const others = products.filter((other) => other !== name);
    const box = checkbox(name, role === "quantity", (ticked) =>
      reread({ ...options, quantity: ticked ? [...others, name] : others }),
    );
    // The last product stays.
    box.control?.toggleAttribute("disabled", others.length === 0);
    return box;
  };
  return [
    layout !== "periods-across" && select("Dates are in", "date", "No column"),
    layout !== "columns" && select("Product names are in", "product", "No column"),
    layout === "rows" && select("Quantities are in", "quantity", "No column: each row is one sale"),
    layout === "columns" &&
      columns.length <= MOST_TICK_BOXES &&
      html(
        "fieldset",
        { class: "radios wide" },
        html("legend", {}, "Columns that are products"),
        ...columns.filter(({ role }) => role !== "date").map(tickBox),
      ),
  ];
}

function formatFields(source: Source, options: FileOptions, reread: Reread): Child[] {
  const { decimal, dateOrder, encoding } = source;
  const known = ENCODINGS.some(([name]) => name === encoding);
  return [
    decimal &&
      selectField(
        "Two and a half is written",
        [
          [".", "2.5"],
          [",", "2,5"],
        ],
        decimal,
        (decimal) => reread({ ...options, decimal }),
      ),
    dateOrder &&
      selectField(
        "Dates are written",
        [
          ["dmy", "Day, month, year"],
          ["mdy", "Month, day, year"],
          ["ymd", "Year, month, day"],
        ],
        dateOrder,
        (dateOrder) => reread({ ...options, dateOrder }),
      ),
    known &&
      selectField("Letters (if names look wrong)", ENCODINGS, encoding, (encoding) =>
        reread({ ...options, encoding: encoding ?? undefined }),
      ),
  ];
}

/** What was read, and a control for each guess behind it. */
export function corrections(summary: FileSummary, options: FileOptions, reread: Reread): Child[] {
  const { source } = summary;
  // Another shape of table has other columns, so the choices among them do not carry over.
  const { date: _date, product: _product, quantity: _quantity, ...general } = options;
  const fields = html(
    "div",
    { class: "corrections" },
    source.sheets.length > 1 &&
      selectField(
        "Sheet",
        source.sheets.map((name) => [name, name]),
        source.sheet ?? "",
        (sheet) => reread({ sheet }),
      ),
    selectField(
      "The file has",
      [
        ["columns", "A column for each product"],
        ["rows", "A row for each sale"],
        ["periods-across", "A row for each product"],
      ],
      source.layout,
      (layout) => reread({ ...general, layout }),
    ),
    numberField({
      label: "Column names are in row",
      value: source.header,
      range: { min: 1, max: 1_000_000, whole: true },
      blank: "none",
      onChange: (header) => reread({ ...general, header }),
    }),
    ...formatFields(source, options, reread),
    ...columnFields(source, options, reread),
  );
  const corrected = Object.keys(options).length > 0;
  return [preview(summary), fields, corrected && button("Undo my corrections", () => reread({}))];
}
