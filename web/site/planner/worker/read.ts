import { type AmbiguousFileError, type Demand, type ReadOptions, readDemand } from "dro-bas/data";
import { plan } from "dro-bas/plan";
import { type FileOptions, type Sales, salesOf } from "../shop/shop.ts";
import type { Input, Output } from "./protocol.ts";

interface Attempt {
  demand: Demand;
  options: FileOptions;
}

type Read = (options: FileOptions) => Promise<Attempt>;

/** One day's file shows less than a long one did: which way dates run, or that loaves have sizes. */
async function follow({ columns, options }: Sales["recipe"], read: Read) {
  const first = await read(options);
  const found = new Map(first.demand.source.columns.map(({ name, kind }) => [name, kind]));
  if (columns.length === 0 || !columns.every(({ name }) => found.has(name))) return undefined;
  const lost = columns.filter(
    ({ name, kind }) => kind !== found.get(name) && kind !== "other" && kind !== "derived",
  );
  const kinds = Object.fromEntries(lost.map(({ name, kind }) => [name, kind]));
  return lost.length > 0 ? read({ ...options, kinds: { ...options.kinds, ...kinds } }) : first;
}

/** What the plan takes for a till's own entries, such as NONE, starts left out. */
async function withoutTillEntries(sales: Sales): Promise<Sales> {
  const names = { dates: null, series: sales.series.map(({ name }) => ({ name, values: [1] })) };
  const { lines } = await plan(names, { leftOut: true });
  const series = sales.series.map((product, index) =>
    lines[index]?.notes.some(({ code }) => code === "not-a-product")
      ? { ...product, suggested: { leftOut: true } }
      : product,
  );
  return { ...sales, series };
}

export async function readFile(
  { file, options: given, recipe }: Input<"read">,
  onProgress: ReadOptions["onProgress"],
): Promise<Output<"read">> {
  const read: Read = async (options) => ({
    demand: await readDemand(file, { ...options, onProgress }),
    options,
  });
  try {
    // A recipe that fails was for another kind of file.
    const followed = recipe && (await follow(recipe, read).catch(() => undefined));
    const { demand, options } = followed ?? (await read(given));
    const sales = await withoutTillEntries(salesOf(demand, file.name, options));
    return { sales, notes: demand.notes, source: demand.source, options };
  } catch (error) {
    const { code, question, readings } = error as AmbiguousFileError;
    if (code === "AMBIGUOUS_FILE") return { question, readings };
    throw error;
  }
}
