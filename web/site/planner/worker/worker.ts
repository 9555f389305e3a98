import { load } from "dro-bas";
import { type AmbiguousFileError, type Demand, readDemand } from "dro-bas/data";
import { runBacktest } from "../planning/backtest.ts";
import { explainProduct } from "../planning/detail.ts";
import { type History, prepareHistory } from "../planning/history.ts";
import { makePlan } from "../planning/plan.ts";
import { sampleSales } from "../sample.ts";
import type { Settings } from "../settings/settings.ts";
import type { Input, Output, Reply, Request, Task } from "./protocol.ts";
import { summariseFile } from "./summary.ts";

type Report = (done: number) => void;

/** How long the backtest works before it lets other requests through. */
const SLICE_MS = 40;

let demand: Demand | undefined;
let prepared: { quietDays: Settings["quietDays"]; history: History } | undefined;
let backtest = new AbortController();

function historyFor({ quietDays }: Settings): History {
  if (!demand) throw new Error("No file has been read.");
  if (prepared?.quietDays !== quietDays) {
    prepared = { quietDays, history: prepareHistory(demand, quietDays) };
  }
  return prepared.history;
}

const tasks: { [T in Task]: (input: Input<T>, report: Report) => Promise<Output<T>> } = {
  sample: async ({ lastDay }) => sampleSales(await load(), lastDay),

  async read({ file, options }, report) {
    backtest.abort();
    demand = prepared = undefined;
    try {
      demand = await readDemand(file, {
        ...options,
        onProgress: ({ done, total }) => report(done / total),
      });
      return summariseFile(demand);
    } catch (error) {
      const { code, question, readings } = error as AmbiguousFileError;
      if (code === "AMBIGUOUS_FILE") return { question, readings };
      throw error;
    }
  },

  plan: async ({ day, settings }) => makePlan(await load(), historyFor(settings), day, settings),

  async backtest({ settings }, report) {
    backtest.abort();
    backtest = new AbortController();
    const { signal } = backtest;
    let sliceEnd = 0;
    async function pause(done: number) {
      if (performance.now() < sliceEnd) return;
      report(done);
      await new Promise((resume) => setTimeout(resume));
      signal.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
    return runBacktest(await load(), historyFor(settings), settings, { pause });
  },

  async detail({ name, day, settings }) {
    const [dro, history] = [await load(), historyFor(settings)];
    const product = history.products.find((candidate) => candidate.name === name);
    if (!product) throw new Error(`The file has no product named ${name}.`);
    return {
      ...explainProduct(dro, history, product, day, settings),
      backtest: await runBacktest(dro, history, settings, { products: [product] }),
    };
  },
};

async function answer<T extends Task>({ id, task, input }: Request<T>): Promise<void> {
  const reply = (message: Reply) => postMessage(message);
  try {
    reply({ id, output: await tasks[task](input, (done) => reply({ id, done })) });
  } catch (error) {
    reply({ id, error: (error as Error).message });
  }
}

addEventListener("message", (event: MessageEvent<Request>) => answer(event.data));
