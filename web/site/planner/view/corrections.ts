import type { Column, ColumnKind, Source } from "dro-bas/data";
import { button, type Child, html } from "../../../kit/dom.ts";
import { type FileOptions, rowsWithFigures, type Sales } from "../shop/shop.ts";
import { exact, noun, periodDate } from "../words/phrases.ts";
import type { ReadFile } from "../worker/protocol.ts";
import {
  type Choices,
  numberField,
  numberTable,
  scrolling,
  selectField,
  textField,
} from "./controls.ts";
import { ProductList } from "./product-list.ts";

/** Reads the file again, with exactly these options. */
type Reread = (options: FileOptions) => void;

const ENCODINGS = [
  ["utf-8", "Unicode (UTF-8)"],
  ["windows-1252", "Western European"],
  ["windows-1250", "Central European"],
  ["windows-1257", "Baltic"],
  ["windows-1251", "Cyrillic"],
  ["windows-1253", "Greek"],
  ["windows-1254", "Turkish"],
] as const;

const KINDS: Choices<ColumnKind> = [
  ["date", "Date"],
  ["product", "Part of the product’s name"],
  ["quantity", "Amount sold"],
  ["unit", "Unit, such as kg or boxes"],
  ["price", "Price of one"],
  ["promotion", "Promotion"],
  ["stock", "Stock left"],
  ["driver", "Moves sales, such as weather"],
  ["status", "Status, such as cancelled"],
  ["derived", "Not used: follows from others"],
  ["other", "Not used"],
];

const PREVIEW = { periods: 5, products: 6 };

function preview(sales: Sales): HTMLElement {
  const { dates, period } = sales;
  const series = sales.series.slice(0, PREVIEW.products);
  const rows = rowsWithFigures(sales)
    .slice(-PREVIEW.periods)
    .map((row) => [
      dates ? periodDate(period, dates[row] ?? "") : String(row + 1),
      ...series
        .map(({ values }) => values[row] ?? null)
        .map((sold) => (sold === null ? "unknown" : exact(sold))),
    ]);
  const table = numberTable([dates ? "Date" : "Period", ...series.map(({ name }) => name)], rows);
  table.prepend(html("caption", {}, `The last ${noun(period)}s, as they were read`));
  return scrolling("The figures as they were read", table);
}

/** Every column with what it was taken for, a page at a time. */
function columnList({ columns }: Source, options: FileOptions, reread: Reread): HTMLElement {
  const body = html("div", { class: "corrections" });
  const select = ({ name, kind, examples }: Column) =>
    selectField(
      name,
      KINDS,
      kind,
      (chosen) => reread({ ...options, kinds: { ...options.kinds, [name]: chosen } }),
      examples.filter(Boolean).join(", "),
    );
  const list = new ProductList<Column>({
    searchLabel: "Find a column",
    body,
    draw: (shown) => body.replaceChildren(...shown.map(select)),
  });
  list.show(columns);
  return html("fieldset", {}, html("legend", {}, "What each column holds"), list.element);
}

function dayFields({ hints, layout }: Source, options: FileOptions, reread: Reread): Child[] {
  if (layout !== "rows" && hints.length === 0 && !options.timeZone && !options.dayStarts) return [];
  const zones = new Set([options.timeZone ?? "UTC", ...Intl.supportedValuesOf("timeZone")]);
  const fields = {
    timeZone: selectField(
      "The shop’s time zone",
      [[undefined, "As in the file"], ...[...zones].sort().map((zone) => [zone, zone] as const)],
      options.timeZone,
      (timeZone) => reread({ ...options, timeZone }),
      "For times that carry a zone, such as UTC",
    ),
    dayStarts: textField(
      "The day starts at",
      { type: "time", value: options.dayStarts },
      (time) => reread({ ...options, dayStarts: time || undefined }),
      "Earlier sales count to the day before",
    ),
  };
  for (const [option, element] of Object.entries(fields)) element.dataset.option = option;
  return Object.values(fields);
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
export function corrections({ sales, source, options }: ReadFile, reread: Reread): Child[] {
  // Another shape of table has other columns, so the choices among them do not carry over.
  const { encoding, sheet, header, layout, decimal, dateOrder, timeZone, dayStarts } = options;
  const general = { encoding, sheet, header, layout, decimal, dateOrder, timeZone, dayStarts };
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
    selectField(
      "An empty cell is",
      [
        [undefined, "Choose for me"],
        ["unknown", "Unknown"],
        ["zero", "Nothing sold"],
      ],
      options.blanks,
      (blanks) => reread({ ...options, blanks }),
    ),
    ...dayFields(source, options, reread),
  );
  const corrected = Object.keys(options).length > 0;
  return [
    preview(sales),
    columnList(source, options, reread),
    fields,
    corrected && button("Undo my corrections", () => reread({})),
  ];
}
