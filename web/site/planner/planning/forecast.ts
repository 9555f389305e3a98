import type { Dro, ScalarDistribution, ScalarPosterior, Summary } from "dro-bas";
import type { Family, FamilyChoice } from "../settings/settings.ts";

/** With fewer figures than this, nothing can be said of how sales vary. */
export const FEWEST_FIGURES = 2;

/** Below this mean, whole-number sales are modelled as Poisson counts. */
export const SMALL_COUNT = 10;

export interface ModelChoice {
  family: Family;
  reason: "chosen" | "small-counts" | "large-numbers" | "fractions" | "uneven";
}

/** What some past sales say of the next period's demand. */
export interface Forecast {
  model: ModelChoice;
  summary: Summary;
  /** For `"empirical"`, the normal fit that lends its radius. */
  posterior: ScalarPosterior;
  nominal: ScalarDistribution;
  /** Every demand that is plausible at this caution, as a problem names it. */
  plausible:
    | { posterior: ScalarPosterior; epsilon: { confidence: number } }
    | { nominal: ScalarDistribution; radius: number };
}

/** A bell curve this wide has a sixth of its demand below zero. */
export const tooWideForNormal = ({ mean, sd }: Summary): boolean => sd > mean;

/** Twice a Poisson's own standard deviation. */
export const tooWideForPoisson = ({ mean, sd }: Summary): boolean => sd > 2 * Math.sqrt(mean);

function chooseModel(sales: number[], summary: Summary, choice: FamilyChoice): ModelChoice {
  const whole = sales.every(Number.isInteger);
  const possible = choice !== "poisson" || whole;
  if (choice !== "auto" && possible) return { family: choice, reason: "chosen" };
  // Either curve would read one party order as a rise in every day's sales.
  if (tooWideForNormal(summary) && (!whole || tooWideForPoisson(summary))) {
    return { family: "empirical", reason: "uneven" };
  }
  if (!whole) return { family: "normal", reason: "fractions" };
  return summary.mean < SMALL_COUNT
    ? { family: "poisson", reason: "small-counts" }
    : { family: "normal", reason: "large-numbers" };
}

/** A solution reports its radius, which does not depend on the cost. */
const ANY_COST = { type: "newsvendor", holding: 1, backorder: 1 } as const;

export function forecastDemand(
  dro: Dro,
  sales: number[],
  choice: FamilyChoice,
  caution: number,
): Forecast {
  const summary = dro.summarise(sales);
  const model = chooseModel(sales, summary, choice);
  const { family } = model;
  const posterior = dro.fit(sales, { family: family === "empirical" ? "normal" : family });
  const nominal: ScalarDistribution =
    family === "empirical" ? { type: "discrete", values: sales } : posterior.nominal;

  function plausibleDemands(): Forecast["plausible"] {
    if (caution === 0) return { nominal, radius: 0 };
    const fitted = { posterior, epsilon: { confidence: caution } };
    if (family !== "empirical") return fitted;
    return { nominal, radius: dro.solve({ ...fitted, cost: ANY_COST }).radius };
  }
  return { model, summary, posterior, nominal, plausible: plausibleDemands() };
}
