import { type Dro, DroError, type NewsvendorCost, type Normal } from "dro-bas";
import { number, numbers } from "../base/attributes.ts";
import { ratioStops } from "./scales.ts";

/** The demand that the figures assume, where they need to know it. */
export const TRUTH: Normal = { type: "normal", mean: 50, sd: 10 };

/** Twenty days drawn from `TRUTH`, rounded. */
export const DAYS = [
  49, 47, 61, 41, 57, 47, 40, 41, 41, 42, 50, 59, 37, 53, 48, 53, 35, 60, 47, 55,
];

/** The least cost, spread or ε. With the largest number, it keeps every product drawable. */
export const POSITIVE = { min: 1e-6 };

const LARGEST_SEED = 1e9;
export const LARGEST_EPSILON = 100;
export const DATA_RULE = { min: 0, minLength: 2, maxLength: 1000 };

export const data = numbers(DAYS, DATA_RULE);
export const seed = number(0, { min: 0, max: LARGEST_SEED, whole: true });
export const epsilon = number(null, { min: 0, max: LARGEST_EPSILON });
export const order = number(null, { min: 0 });
export const costs = { holding: number(3, POSITIVE), backorder: number(8, POSITIVE) };

export function costOf(settings: { holding: number; backorder: number }): NewsvendorCost {
  return { type: "newsvendor", holding: settings.holding, backorder: settings.backorder };
}

/** The normal model under its default prior, for the figures that need a spread to draw. */
export function fitNormal(dro: Dro, days: readonly number[]) {
  const posterior = dro.fit(days, { family: "normal" });
  const { nominal } = posterior;
  if (nominal.type === "normal") return { ...posterior, nominal };
  throw new DroError("INVALID_ARGUMENT", "data needs at least two different values.", "data");
}

/** The ε to start from: the `usual` one, unless few days would leave its set empty or nearly so. */
export function firstEpsilon(epsilonMin: number, usual: number): number {
  return Math.max(usual, ratioStops([1.5 * epsilonMin, 3 * epsilonMin])[0] ?? usual);
}

export function nextSeed(current: number, by = 1): number {
  return (current + by) % LARGEST_SEED;
}

/** From ε_min itself up to `largest`, or beyond it when little data has made ε_min large. */
export function epsilonStops(epsilonMin: number, largest: number): number[] {
  return [epsilonMin, ...ratioStops([1.02 * epsilonMin, Math.max(largest, 4 * epsilonMin)])];
}
