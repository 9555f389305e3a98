import { describe, expect, test } from "vitest";
import { contents, each, lines, march, notes, read, refusal, SALES } from "./support.js";

describe("a column for each product", () => {
  each({
    plain: `date,Bread,Cake
      2024-03-14,5,2
      2024-03-15,7,0
      2024-03-16,4,3`,
    "dates last, rows shuffled": `Bread,Cake,when
      4,3,2024-03-16
      5,2,2024-03-14
      7,0,2024-03-15`,
    "no name over the dates": `,Bread,Cake
      2024-03-14,5,2
      2024-03-15,7,0
      2024-03-16,4,3`,
    "row numbers, weekdays, years and totals": `#,Date,Day,Week,Year,Bread,Cake,Total
      1,2024-03-14,Thu,11,2024,5,2,7
      2,2024-03-15,Fri,11,2024,7,0,7
      3,2024-03-16,Sat,11,2024,4,3,7
      ,Total,,,,16,5,21
      ,Average,,,,5.3,1.7,7`,
    "the index that pandas writes": `,date,Bread,Cake
      0,2024-03-14,5,2
      1,2024-03-15,7,0
      2,2024-03-16,4,3`,
    "an unnamed sum, and a sum named in another way": `date,Bread,Cake,
      2024-03-14,5,2,7
      2024-03-15,7,0,7
      2024-03-16,4,3,7`,
    "takings, prices, weather and remarks": `date,Weather,Bread,Bread price,Cake,Takings (£),Temperature,Notes
      2024-03-14,sunny,5,2.50,2,18.50,12,
      2024-03-15,average,7,2.50,0,17.50,9,market day
      2024-03-16,rain,4,2.60,3,19.40,8,`,
    "text under a name that means nothing": `date,Mood,Bread,Cake
      2024-03-14,calm,5,2
      2024-03-15,busy,7,0
      2024-03-16,calm,4,3`,
    "titles, details, units, rules and a footer": `Corner Bakery
      Exported:,2024-03-17
      Till,3

      date,Bread,Cake
      ,pcs,pcs
      2024-03-14,5,2
      ,,
      2024-03-15,7,0
      ---,---,---
      2024-03-16,4,3
      Printed on 17 March`,
    "a header on each page, and weekly subtotals": `date,Bread,Cake
      2024-03-14,5,2
      2024-03-15,7,0
      Week 11 total,12,2
      DATE,BREAD,CAKE
      2024-03-16,4,3
      2024-03-16 Total,4,3`,
    "the report's own dates above the header": `Period,2024-03-01,2024-03-31
      date,Bread,Cake
      2024-03-14,5,2
      2024-03-15,7,0
      2024-03-16,4,3`,
    "group names above the header": `,Bakery,Pastry
      date,Bread,Cake
      2024-03-14,5,2
      2024-03-15,7,0
      2024-03-16,4,3`,
    "a row for each shop, and their total": `date,Store,Bread,Cake
      2024-03-14,North,3,1
      2024-03-14,South,2,1
      2024-03-14,Total,5,2
      2024-03-15,North,7,0
      2024-03-16,North,1,1
      2024-03-16,South,3,2`,
    "year, month and day apart": `Jahr;Monat;Tag;Bread;Cake
      2024;März;14;5;2
      2024;März;15;7;0
      2024;März;16;4;3`,
    "a stray sum beside the table": `date,Bread,Cake,,
      2024-03-14,5,2,,21
      2024-03-15,7,0,,
      2024-03-16,4,3,,`,
    "a Markdown table": `| date | Bread | Cake |
      |---|---:|---:|
      | 2024-03-14 | 5 | 2 |
      | 2024-03-15 | 7 | 0 |
      | 2024-03-16 | 4 | 3 |`,
  })("%s", async (_, file) => expect(await contents(lines(file))).toEqual(SALES));

  test.each(["Weißbrot", "Œuf", "식빵", "Cafe\u0301", "Pie…", "Brot\u200b", '="007"'])(
    "a header that stands again is skipped, with %s in either column",
    async (name) => {
      const header = ["date", name];
      const rows = [header, [...march(14), 5], [...march(15), 5], header, [...march(16), 4]];
      for (const cells of [rows, rows.map((row) => row.toReversed())]) {
        const { series, source } = await read(cells.map((row) => row.join()));
        expect(series.map(({ values }) => values)).toEqual([[5, 5, 4]]);
        expect(source.skipped).toEqual([{ reason: "the header again", count: 1, rows: [4] }]);
      }
    },
  );
});

describe("a row for each product and day", () => {
  const rows = (header, write) =>
    [
      header,
      ...[
        ["2024-03-14", "Bread", 3],
        ["2024-03-14", "Cake", 2],
        ["2024-03-14", "Bread", 2],
        ["2024-03-15", "Bread", 7],
        ["2024-03-16", "Cake", 3],
        ["2024-03-16", "Bread", 4],
      ].map(([date, item, quantity], index) => write({ date, item, quantity, index })),
    ].join("\n");
  const plain = ({ date, item, quantity }) => `${date};${item};${quantity}`;

  test.each([
    "date;product;quantity",
    " DATE ; Item Name ; QTY ",
    "Verkaufsdatum;Artikelbezeichnung;Verkaufsmenge",
    "Jour;Désignation;Qté vendue",
    "Fecha;Artículo;Unidades",
    "Data;Prodotto;Quantità",
    "Datum;Omschrijving;Aantal",
    "Data;Towar;Ilość",
    "ds;unique_id;y",
    "date;product;sales",
    "date;category;amount",
    "nap;áru;darab",
    "",
  ])("under the header %j", async (header) => {
    expect(await contents(rows(header, plain))).toEqual(SALES);
  });

  test.each([
    "Receipt;Date;Category;SKU;Item;Unit price;Qty;Amount;VAT",
    "Bonnummer;Datum;Warengruppe;Artikelnr.;Artikel;Einzelpreis;Menge;Gesamtbetrag;MwSt",
    "N° ticket;Date;Famille;Code produit;Libellé;Prix unitaire;Quantité;Montant TTC;TVA",
    "transaction_id;transaction_date;product_category;product_id;product_detail;unit_price;transaction_qty;line_total;tax",
  ])("beside prices and codes: %s", async (header) => {
    const write = ({ date, item, quantity, index }) =>
      `${1000 + index};${date};Baked;${item.length};${item};3;${quantity};${3 * quantity};7`;
    expect(await contents(rows(header, write))).toEqual(SALES);
  });

  test("with no header, receipt numbers and prices are told from quantities by their values", async () => {
    const write = ({ date, item, quantity, index }) =>
      `${1000 + index},${date},${item},2.50,${quantity}`;
    expect(await contents(rows("", write))).toEqual(SALES);
  });

  each({
    "the date written once for each day, with subtotals": `Date,Product,Qty
      2024-03-14,Bread,5
      ,Cake,2
      2024-03-14 Total,,7
      2024-03-15,Bread,7
      ,Total,7
      2024-03-16,Bread,4
      ,Cake,3
      ,,7
      Grand Total,,21`,
    "each day as a heading": `Date,Product,Qty
      2024-03-14,,
      ,Bread,5
      ,Cake,2
      2024-03-15,,
      ,Bread,7
      2024-03-16,,
      ,Bread,4
      ,Cake,3`,
    "the product written once for each group": `Product,Date,Qty
      Bread,2024-03-14,5
      ,2024-03-15,7
      ,2024-03-16,4
      Bread Total,,16
      Cake,2024-03-14,2
      ,2024-03-16,3`,
    "dated subtotals, labelled or not": `Date,Product,Qty
      2024-03-14,Bread,5
      2024-03-14,Cake,2
      2024-03-14,Daily total,7
      2024-03-15,Bread,7
      2024-03-15,Bread total,7
      2024-03-16,Bread,4
      2024-03-16,Cake,3
      2024-03-16,,7`,
    "refunds as negatives and in brackets": `Date,Product,Qty
      2024-03-14,Bread,6
      2024-03-14,Bread,-1
      2024-03-14,Cake,2
      2024-03-15,Bread,9
      2024-03-15,Bread,(2)
      2024-03-16,Bread,4
      2024-03-16,Cake,3`,
    "stock beside sales": `Date,Product,Baked,Sold,Waste
      2024-03-14,Bread,9,5,4
      2024-03-14,Cake,3,2,1
      2024-03-15,Bread,9,7,2
      2024-03-16,Bread,9,4,5
      2024-03-16,Cake,3,3,0`,
  })("%s", async (_, file) => expect(await contents(lines(file))).toEqual(SALES));
});

describe("a row for each product, with periods across", () => {
  each({
    plain: `product,2024-03-14,2024-03-15,2024-03-16
      Bread,5,7,4
      Cake,2,0,3`,
    "codes, prices, totals, a title, and dates out of order": `Sales by day
      Period,14/03/2024,16/03/2024
      SKU,Name,Category,Price,16/03/2024,14/03/2024,15/03/2024,Total
      101,Bread,Baked,2.50,4,5,7,16
      ,Baked Total,,,4,5,7,16
      ,Sweet things,,,,,,
      102,Cake,Sweet,3.00,3,2,0,5
      Total,,,,7,7,7,21`,
    "an empty corner under a row of weekdays": `,Thu,Fri,Sat
      ,14 Mar 2024,15 Mar 2024,16 Mar 2024
      Bread,5,7,4
      Cake,2,0,3`,
    "dates that lost their format": `Item,45365,45366,45367
      Bread,5,7,4
      Cake,2,0,3`,
  })("%s", async (_, file) => expect(await contents(lines(file))).toEqual(SALES));

  test.each([
    ["Part,Nov-98,Dec-98,Jan-99", ["1998-11-01", "1998-12-01", "1999-01-01"]],
    ["Part,202401,202402,202403", ["2024-01-01", "2024-02-01", "2024-03-01"]],
    [",2021,2022,2023", ["2021-01-01", "2022-01-01", "2023-01-01"]],
    ["Part,Week 1,Week 2,Week 3", null],
    ["Part,Jan,Feb,Mar", null],
    ["Part,1,2,3", null],
    ["id,d_1,d_2,d_3", null],
  ])("%s", async (header, dates) => {
    const file = [header, "007,5,7,4", "7,2,,3"];
    expect(await contents(file)).toEqual({ dates, "007": [5, 7, 4], 7: [2, null, 3] });
  });

  test("years above months", async () => {
    const file = [",2023,,2024,", "Product,Jan,Feb,Jan,Feb", "Bread,1,2,3,4", "Cake,5,6,7,8"];
    expect((await read(file)).dates).toEqual([
      "2023-01-01",
      "2023-02-01",
      "2024-01-01",
      "2024-02-01",
    ]);
  });

  test("a second block of months is refused, not added to the first", async () => {
    const file = ["Item,Jan-24,Feb-24", "Bread,1,2", "Cake,3,4", "Item,Mar-24,Apr-24", "Bread,5,6"];
    expect((await refusal(file)).message).toMatch(/second table .* row 4/);
  });
});

describe("a till log with a row for each item", () => {
  const sold = ["14,1,Bread", "14,1,Bread", "14,2,Cake", "16,3,Bread", "16,4,Bread ", "16,4,Bread"];
  const log = (header, extra = "") => [
    header,
    ...sold.map((row) => `2024-03-${row.replace(",", ",09:30,")}${extra}`),
  ];
  const COUNTS = { dates: march(14, 16), Bread: [2, 3], Cake: [1, 0] };

  test.each([
    ["Date,Time,Transaction,Item", ""],
    ["Date,Time,Transaction,Item,Price", ",2.50"],
    ["Date,Time,Receipt No,coffee_name,Cashier", ",Al"],
    ["", ""],
  ])("counts rows under %j", async (header, extra) => {
    expect(await contents(log(header, extra))).toEqual(COUNTS);
  });

  test("leaves out a day with no rows, or fills it with zeros", async () => {
    const file = log("Date,Time,Transaction,Item");
    expect(await notes(file)).toContain(
      "1 day has no rows and was left out, as closed: 2024-03-15.",
    );
    const filled = await read(file, { missing: "zero" });
    expect(filled.dates).toEqual(march(14, 15, 16));
    expect(filled.series.map(({ values }) => values)).toEqual([
      [2, 0, 3],
      [1, 0, 0],
    ]);
    expect(filled.source.missingDates).toEqual(march(15));
  });

  test("a negative price is an item brought back", async () => {
    const file = [
      ...log("Date,Time,Transaction,Item,Price", ",2.50"),
      "2024-03-16,10:00,5,Bread,-2.50",
    ];
    expect((await contents(file)).Bread).toEqual([2, 2]);
    expect((await read(file)).source.refunds).toEqual([{ name: "Bread", rows: 1, quantity: 1 }]);
  });

  test("asks before it adds up money", async () => {
    const file = log("Date,Time,Transaction,Item,Amount", ",2.50");
    const error = await refusal(file);
    expect(error).toMatchObject({ code: "AMBIGUOUS_FILE", field: "quantity" });
    expect(error.readings.map(({ options }) => options)).toEqual([
      { quantity: "Amount" },
      { quantity: null },
    ]);
    expect(await contents(file, { quantity: null })).toEqual(COUNTS);
  });
});

describe("no dates", () => {
  test.each([
    ["23\n31\n18\n", "Column 1"],
    ["23\n\n31\n18", "Column 1"],
    ["Bread\n23\n31\n18\n", "Bread"],
    ["data\n23\n31\n18\n", "data"],
    ["Sales report\n\nBread\n23\n31\n18\nTotal: 72\n", "Bread"],
    ["x\n23\n31\n18\n", "x"],
    ["Store,12\nTill,3\n\nWeekday,Bread\nMon,23\nTue,31\nWed,18", "Bread"],
    ["23, 31, 18", "Column 1"],
    ["Bread,23,31,18", "Bread"],
    ["day,Bread\n1,23\n2,31\n3,18\nTotal,72", "Bread"],
    ["Weekday,Bread\nMon,23\nTue,31\nWed,18", "Bread"],
    ["Date,Bread\n14-Mar,23\n15-Mar,31\n16-Mar,18", "Bread"],
    ["Year,Week,Bread\n2024,1,23\n2024,2,31\n2024,3,18", "Bread"],
    ["1;23\n2;31\n3;18", "Column 2"],
    ["week,product,qty\n3,Bread,18\n1,Bread,20\n1,Bread,3\n2,Bread,31", "Bread"],
    ["product,qty\nBread,23\nBread,31\nBread,18", "Bread"],
  ])("%j", async (file, name) => {
    expect(await contents(file)).toEqual({ dates: null, [name]: [23, 31, 18] });
  });

  test("a lone column is demand, even if it looks like row numbers or years", async () => {
    expect((await contents("1\n2\n3\n4"))["Column 1"]).toEqual([1, 2, 3, 4]);
    expect((await contents("2001\n2002\n2003"))["Column 1"]).toEqual([2001, 2002, 2003]);
  });

  test("a last row that is the sum of the others is a total", async () => {
    expect((await contents("n\n5\n7\n4\n6\n8\n30")).n).toEqual([5, 7, 4, 6, 8]);
    expect((await contents("n\n2\n3\n5")).n).toEqual([2, 3, 5]);
  });
});

describe("what would be misread is refused or asked", () => {
  test.each([
    ["date,qty\n2024-03-14,3,5\n2024-03-15,4", /Row 2 has 3 fields/],
    ["date,item,qty\n2024-03-14,Tea, green,3\n2024-03-15,Tea,4", /Row 2 has 4 fields/],
    ["2024-03-14,2\n2024-03-15,3,5\n2024-03-16,4", /Row 2 has 3 fields, but most rows have 2/],
    ["date,item\n2024-03-14,Tea, green\n2024-03-14,Tea", /Row 2 has 3 fields/],
    ["date,Bread,Cake\n2024-03-14,5,2\ndate,Cake,Bread\n2024-03-15,0,7", /second table .* row 3/],
    [
      "Date,Bread,,Date,Cake\n2024-03-14,5,,2024-03-15,2\n2024-03-15,5,,2024-03-16,2",
      /side by side/,
    ],
    ["date,item,quantity\n2024-03-14,Tea,two\n2024-03-14,Tea,one", /no quantities .* "quantity"/],
    ["date,item,qty\n", /no rows/],
    ["part,2024-01,2024-02,2024-03\n", /no rows/],
    ["Dear all\nthanks for the cake\n", /neither quantities nor dates/],
  ])("%j", async (file, message) => {
    const error = await refusal(file);
    expect(error.code).toBe("UNREADABLE_FILE");
    expect(error.message).toMatch(message);
  });

  test.each([
    ["quantity", "date,product,North,South\n2024-03-14,Tea,1,5\n2024-03-14,Bun,7,2"],
    ["product", "date,foo,bar,qty\n2024-03-14,Tea,Al,1\n2024-03-14,Bun,Bo,2"],
    ["product", "2024-03-14,101,5\n2024-03-14,205,2\n2024-03-15,101,7\n2024-03-15,205,1"],
    ["layout", "x,North,South\nTea,1,5\nBun,7,2"],
  ])("asks for %s, and each answer reads differently: %j", async (field, file) => {
    const error = await refusal(file);
    expect(error).toMatchObject({ code: "AMBIGUOUS_FILE", field });
    expect(error.message).toContain(`${field}: `);
    const answers = await Promise.all(error.readings.map(({ options }) => contents(file, options)));
    expect(new Set(answers.map((answer) => JSON.stringify(answer))).size).toBe(answers.length);
  });

  test("a first page with no figures is still a page", async () => {
    const file = ["Date,Bread", "2024-03-15,", "Date,Bread", "2024-03-14,3"];
    expect(await contents(file)).toEqual({ dates: march(14, 15), Bread: [3, null] });
  });

  test("a short row is unknown, and a remark after the last column is harmless", async () => {
    const file = ["date,Bread,Cake", "2024-03-14,5", "2024-03-15,7,0,rain", "2024-03-16,4,3"];
    expect(await contents(file)).toEqual({ ...SALES, Cake: [null, 0, 3] });
  });
});
