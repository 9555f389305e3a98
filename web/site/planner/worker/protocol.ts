import type { Reading, ReadOptions } from "dro-bas/data";
import type { Backtest } from "../planning/backtest.ts";
import type { Detail } from "../planning/detail.ts";
import type { Plan } from "../planning/plan.ts";
import type { Settings } from "../settings/settings.ts";
import type { FileSummary } from "./summary.ts";

export type FileOptions = Omit<ReadOptions, "onProgress">;

export interface Question {
  question: string;
  readings: Reading[];
}

export interface Tasks {
  sample(input: { lastDay: string }): string;
  read(input: { file: Blob; options: FileOptions }): FileSummary | Question;
  plan(input: { day: string; settings: Settings }): Plan;
  /** Starting one abandons the one before, which then fails. */
  backtest(input: { settings: Settings }): Backtest | null;
  detail(input: { name: string; day: string; settings: Settings }): ProductReport;
}

export interface ProductReport extends Detail {
  backtest: Backtest | null;
}

export type Task = keyof Tasks;
export type Input<T extends Task> = Parameters<Tasks[T]>[0];
export type Output<T extends Task> = ReturnType<Tasks[T]>;

export interface Request<T extends Task = Task> {
  id: number;
  task: T;
  input: Input<T>;
}

export type Reply = { id: number } & ({ done: number } | { output: unknown } | { error: string });
