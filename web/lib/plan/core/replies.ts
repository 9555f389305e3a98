import type { Reader } from "../../../../wasm/api/engine/tape.ts";
import { readPosterior } from "../../../../wasm/api/replies.ts";
import type { ScalarPosterior } from "../../../../wasm/api/types/models.ts";
import type { Task } from "../input/task.ts";
import type { DemandRange, Effect, ModelChoice, Outcome, Performance } from "../types.ts";
import { tags } from "./tags.ts";

// Reads what wasm/binding/plan/replies.cpp wrote.

export const readFlag = (reply: Reader): boolean => reply.number() !== 0;

export const readOptional = <Value>(reply: Reader, read: (reply: Reader) => Value): Value | null =>
  readFlag(reply) ? read(reply) : null;

export const readTag = <Name>(reply: Reader, names: readonly Name[]): Name =>
  names[reply.number()] as Name;

/** A reader of a number for each key. */
export const numbersNamed =
  <Key extends string>(...keys: Key[]) =>
  (reply: Reader) =>
    Object.fromEntries(keys.map((key) => [key, reply.number()])) as Record<Key, number>;

export const readRange: (reply: Reader) => DemandRange = numbersNamed("mean", "low", "high");

export const readOutcome: (reply: Reader) => Outcome = numbersNamed(
  "order",
  "cost",
  "expectedProfit",
  "worstProfit",
  "sellOutChance",
);

export const readPerformance: (reply: Reader) => Performance = numbersNamed(
  "meanProfit",
  "spread",
  "waste",
  "lostSales",
  "stock",
  "service",
  "fillRate",
);

/** The look-back's choice of figures, as ticks. */
export interface Evidence {
  recent: number[];
  ticks: number[];
  fewWeekdays: boolean;
  /** The first sale, if the product is new. */
  launch: number | null;
}

const readEvidence = (reply: Reader): Evidence => ({
  recent: reply.numbers(),
  ticks: reply.numbers(),
  fewWeekdays: readFlag(reply),
  launch: readOptional(reply, () => reply.number()),
});

/** What the shop as a whole was learnt from. */
export const readLearnt = (reply: Reader) => ({
  unfinished: readOptional(reply, numbersNamed("tick", "sold", "expected")),
  evidence: readEvidence(reply),
});
export type Learnt = ReturnType<typeof readLearnt>;

/** Leaves out whatever does not apply, which has a factor of exactly 1. */
export function readEffects(reply: Reader, { drivers }: Task): Effect[] {
  if (!readFlag(reply)) return [];
  const kinds = ["weekday", "season", "promotion", "price"] as const;
  const effects: Effect[] = kinds.map((kind) => ({ name: kind, kind, factor: reply.number() }));
  reply.numbers().forEach((factor, index) => {
    effects.push({ name: drivers[index]?.name as string, kind: "driver", factor });
  });
  return effects.filter(({ factor }) => factor !== 1);
}

function readFit(reply: Reader) {
  const family = readTag(reply, tags.family);
  const reason = readTag(reply, tags.reason);
  const model = { family: readFlag(reply) ? "empirical" : family, reason } as ModelChoice;
  const isPoor = readFlag(reply);
  return { model, isPoor, posterior: readPosterior(reply, family, 0) as ScalarPosterior };
}

export const readDecision = (reply: Reader, task: Task) => ({
  obstacle: readTag(reply, tags.obstacle),
  isWhole: readFlag(reply),
  /** The plan's own order, before any budget. */
  wanted: reply.number(),
  evidence: readEvidence(reply),
  line: readOptional(reply, () => ({
    outcome: readOutcome(reply),
    demand: readRange(reply),
    ...numbersNamed("carried", "runsOut", "withoutCaution", "withoutPacks")(reply),
    suggested: readOptional(reply, readOutcome),
    effects: readEffects(reply, task),
    fit: readOptional(reply, readFit),
  })),
});
export type Decision = ReturnType<typeof readDecision>;
