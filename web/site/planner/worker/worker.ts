import { readRows } from "dro-bas/data";
import {
  backtest,
  explain,
  type Plan,
  type PlanOptions,
  type Sales as PlanSales,
  plan,
} from "dro-bas/plan";
import { sampleCsv } from "../sample.ts";
import { markedSales } from "../shop/marks.ts";
import { forPlan, type Sales } from "../shop/shop.ts";
import type { Input, Job, Output, Replay, Reply, Request, Task } from "./protocol.ts";
import { readFile } from "./read.ts";

type Control = Required<Pick<PlanOptions, "signal" | "onProgress">>;

/** Progress is reported in no finer steps than this. */
const STEP = 0.01;

let held: Sales | undefined;
let marked: { from: Sales; key: string; sales: PlanSales } | undefined;
let explained: { sales: PlanSales; date: string | undefined } | undefined;
const running = new Map<Task, AbortController>();

function salesFor({ marks, daysWithoutRows }: Job): PlanSales {
  if (!held) throw new Error("No sales have been read.");
  const key = JSON.stringify([marks, daysWithoutRows]);
  if (marked?.from !== held || marked.key !== key) {
    const sales = forPlan(markedSales({ sales: held, marks }, daysWithoutRows));
    marked = { from: held, key, sales };
  }
  return marked.sales;
}

async function replay(sales: PlanSales, options: PlanOptions): Promise<Replay> {
  const { products, ...summary } = await backtest(sales, options);
  const short = products.filter(({ heldWorstCase }) => heldWorstCase === false);
  const hasSellOuts = sales.series.some(
    ({ soldOut }, index) =>
      soldOut && products[index]?.orders.some((order, row) => order !== null && soldOut[row]),
  );
  return { ...summary, fellShort: short.map(({ name }) => name), hasSellOuts };
}

/**
 * What `explain` learns serves `plan` too, but not the other way round. So it goes first, and
 * opening a product need not learn everything again.
 */
async function planExplained(sales: PlanSales, options: PlanOptions): Promise<Plan> {
  if (explained?.sales !== sales || explained.date !== options.date) {
    await explain(sales, sales.series[0]?.name ?? "", options);
    explained = { sales, date: options.date };
    return plan(sales, { ...options, onProgress: undefined });
  }
  return plan(sales, options);
}

const tasks: { [T in Task]: (input: Input<T>, control: Control) => Promise<Output<T>> } = {
  sample: async ({ today }) => sampleCsv(await (await import("dro-bas")).load(), today),
  read: (input, { onProgress }) => readFile(input, onProgress),
  rows: ({ file }) => readRows(file),
  plan: (job, control) => planExplained(salesFor(job), { ...job.options, ...control }),
  backtest: (job, control) => replay(salesFor(job), { ...job.options, ...control }),
  productBacktest: (job, { signal }) => replay(salesFor(job), { ...job.options, signal }),
  explain: ({ name, ...job }, control) =>
    explain(salesFor(job), name, { ...job.options, ...control }),
};

async function answer<T extends Task>({ id, task, input, sales }: Request<T>): Promise<void> {
  const reply = (message: Reply) => postMessage(message);
  const controller = new AbortController();
  running.get(task)?.abort();
  running.set(task, controller);
  held = sales ?? held;
  let reported = 0;
  const onProgress: Control["onProgress"] = ({ done, total }) => {
    if (Math.abs(done / total - reported) < STEP) return;
    reported = done / total;
    reply({ id, done: reported });
  };
  try {
    reply({ id, output: await tasks[task](input, { signal: controller.signal, onProgress }) });
  } catch (error) {
    reply({ id, error: (error as Error).message });
  }
}

addEventListener("message", (event: MessageEvent<Request>) => answer(event.data));
