import { type AmbiguousFileError, type Demand, type ReadOptions, readDemand } from "dro-bas/data";
import { plan } from "dro-bas/plan";
import { type FileOptions, type Sales, salesOf } from "../shop/shop.ts";
import type { Input, Output } from "./protocol.ts";

interface Attempt {
  demand: Demand;
  options: FileOptions;
}

type Read = (options: FileOptions) => Promise<Attempt>;

/**
 * One day's file shows less than a long one did: which way dates run, or that a column is a total.
 * So unless it is read the same way unaided, it is told what each column is. That fails for a file
 * with other columns.
 */
async function follow({ columns, options }: Sales["recipe"], read: Read): Promise<Attempt> {
  const unaided = await read(options).catch(() => undefined);
  const found = new Map(unaided?.demand.source.columns.map(({ name, kind }) => [name, kind]));
  if (unaided && columns.every(({ name, kind }) => found.get(name) === kind)) return unaided;
  const kinds = Object.fromEntries(columns.map(({ name, kind }) => [name, kind]));
  return read({ ...options, kinds });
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
    const followed = recipe?.columns.length ? await follow(recipe, read).catch(() => null) : null;
    const { demand, options } = followed ?? (await read(given));
    const sales = await withoutTillEntries(salesOf(demand, file.name, options));
    return { sales, notes: demand.notes, source: demand.source, options };
  } catch (error) {
    const { code, question, readings } = error as AmbiguousFileError;
    if (code === "AMBIGUOUS_FILE") return { question, readings };
    throw error;
  }
}
