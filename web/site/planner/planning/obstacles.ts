import { type Settings, settingsOf } from "../settings/settings.ts";
import type { Evidence, LookBack } from "./evidence.ts";
import { FEWEST_FIGURES } from "./forecast.ts";

/** Why a product has no order. */
export type Obstacle =
  | { kind: "left-out" | "no-margin" | "free-leftovers" | "closed" }
  | { kind: "no-history"; figures: number }
  | { kind: "failed"; message: string };

/** What rules out a product on every day. */
export function standingObstacle(name: string, settings: Settings): Obstacle | undefined {
  const { leftOut, price, unitCost, leftoverValue } = settingsOf(name, settings);
  if (leftOut) return { kind: "left-out" };
  if (price <= unitCost) return { kind: "no-margin" };
  return leftoverValue >= unitCost ? { kind: "free-leftovers" } : undefined;
}

export function lackOfEvidence(lookBack: LookBack, { sales }: Evidence): Obstacle | undefined {
  if (lookBack.closedWeekday) return { kind: "closed" };
  return sales.length < FEWEST_FIGURES ? { kind: "no-history", figures: sales.length } : undefined;
}
