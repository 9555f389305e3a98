// What surrounds the reader's code in its worker. compiler/program.ts writes the calls to it.

import type { FromWorker, Printed, Tone } from "../messages.ts";
import { logText, tableText } from "./console-text.ts";
import { graphOf } from "./graph.ts";
import { inspect } from "./inspect.ts";
import { timers, whenIdle } from "./pending.ts";

export { waitFor } from "./pending.ts";

/** What one run may still print. The page never hears of the rest, so a flood cannot slow it. */
const room = { lines: 1000, characters: 100_000, graphs: 12 };
const LONGEST_MESSAGE = 2000;

const send: (message: FromWorker) => void = postMessage.bind(self);
/** What a stack trace calls the reader's code. */
const script = self.name;
let printing = false;

function cut(): void {
  printing = false;
  send({ type: "line", text: "… There is too much output, so the rest is cut.", tone: "warning" });
}

function print(printed: Printed): void {
  if (printed.type === "graph") {
    if (room.graphs-- > 0) send(printed);
    else cut();
    return;
  }
  if (room.lines > 0) send({ ...printed, text: printed.text.slice(0, room.characters) });
  room.characters -= printed.text.length;
  if (room.lines-- <= 0 || room.characters < 0) cut();
}

function logger<Given extends unknown[]>(write: (...given: Given) => string, tone: Tone = "plain") {
  return (...given: Given) => {
    if (printing) print({ type: "line", text: write(...given), tone });
  };
}

function plot(data: unknown, options?: unknown): void {
  if (printing) print({ type: "graph", graph: graphOf(data, options) });
}

/** The innermost place in the reader's code. */
function lineIn(stack: string): number | null {
  return Number.parseInt(stack.split(`${script}:`)[1] ?? "", 10) || null;
}

function fail(thrown: unknown, place = ""): void {
  const isError = thrown instanceof Error;
  const { name, code, field, stack } = Object(thrown);
  const message = isError ? String(thrown) : `The code threw ${inspect(thrown)}`;
  const error = {
    code: name === "DroError" ? code : null,
    field: name === "DroError" ? (field ?? null) : null,
    message: message.slice(0, LONGEST_MESSAGE),
    line: lineIn(`${stack}\n${place}`),
  };
  send({ type: "end", error });
}

const end = () => send({ type: "end", error: null });

/** Marks where the element's own code begins. What it continues from prints nothing. */
export function begin(): void {
  printing = true;
}

export function finish(): void {
  whenIdle(end);
}

const log = logger(logText);
const counts = new Map<string, number>();
const starts = new Map<string, number>();

function timeLog(label = "default"): void {
  const start = starts.get(label);
  if (start === undefined) console.warn(`There is no timer named ${label}.`);
  else log(`${label}: ${(performance.now() - start).toFixed(1)} ms`);
}

Object.assign(console, {
  log,
  info: log,
  debug: log,
  trace: log,
  group: log,
  groupCollapsed: log,
  time: (label = "default") => void starts.set(label, performance.now()),
  timeLog,
  timeEnd: timeLog,
  count(label = "default") {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log(`${label}: ${counts.get(label)}`);
  },
  countReset: (label = "default") => void counts.delete(label),
  dir: logger((value: unknown) => inspect(value)),
  table: logger(tableText),
  warn: logger(logText, "warning"),
  error: logger(logText, "error"),
  assert: (holds: unknown, ...values: unknown[]) => {
    if (!holds) console.error("Assertion failed", ...values);
  },
});
Object.assign(self, timers, { plot, close: end, postMessage: undefined });
// The reader's line may lie below many of the library's.
Error.stackTraceLimit = 100;

addEventListener("error", (event) => {
  event.preventDefault();
  fail(event.error, `${event.filename}:${event.lineno}`);
});
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  fail(event.reason);
});
