import type { Reading, Source } from "dro-bas/data";
import type { Backtest, Explanation, Plan, PlanOptions } from "dro-bas/plan";
import type { Settings } from "../settings/settings.ts";
import type { FileOptions, Mark, Sales } from "../shop/shop.ts";

export interface Question {
  question: string;
  readings: Reading[];
}

/** A file, and how it was understood. */
export interface ReadFile {
  sales: Sales;
  notes: string[];
  source: Source;
  options: FileOptions;
}

/** What to compute, from the sales that the worker holds. */
export interface Job {
  marks: Mark[];
  daysWithoutRows: Settings["daysWithoutRows"];
  options: PlanOptions;
}

/** A backtest without its arrays, which are as large as the history. */
export interface Replay extends Omit<Backtest, "products"> {
  /** The products that did not earn their stated worst case on average. */
  fellShort: string[];
  /** Whether any figure that was replayed is marked as sold out. */
  hasSellOuts: boolean;
}

/** Starting a task abandons the one before of its kind, which then fails. */
interface Tasks {
  sample(input: { today: string }): string;
  /** The `recipe` is followed if the file has its columns. */
  read(input: { file: File; options: FileOptions; recipe?: Sales["recipe"] }): ReadFile | Question;
  rows(input: { file: Blob }): string[][];
  plan(input: Job): Plan;
  backtest(input: Job): Replay;
  productBacktest(input: Job): Replay;
  explain(input: Job & { name: string }): Explanation;
}

export type Task = keyof Tasks;
export type Input<T extends Task> = Parameters<Tasks[T]>[0];
export type Output<T extends Task> = ReturnType<Tasks[T]>;

export interface Request<T extends Task = Task> {
  id: number;
  task: T;
  input: Input<T>;
  /** Sent only when they are not those that the worker holds. */
  sales?: Sales;
}

export type Reply = { id: number } & ({ done: number } | { output: unknown } | { error: string });
