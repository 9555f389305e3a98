import { type ModelChoice, SMALL_COUNT } from "../planning/forecast.ts";
import type { Family, Period } from "../settings/settings.ts";
import { noun } from "./phrases.ts";

export const FAMILY_NAMES: Record<Family, string> = {
  poisson: "Small counts (Poisson)",
  normal: "Bell curve (normal)",
  empirical: "Just as they were",
};

/** Ends "These sales are …". */
export function explainModel({ family, reason }: ModelChoice, period: Period): string {
  const treatment = {
    poisson: "treated as small counts (Poisson)",
    normal: "treated as a bell curve (normal)",
    empirical: "taken just as they were",
  };
  const because = {
    chosen: "you chose that",
    "small-counts": `they are whole numbers that average under ${SMALL_COUNT} a ${noun(period)}`,
    "large-numbers": `they average ${SMALL_COUNT} or more a ${noun(period)}`,
    fractions: "they are not whole numbers",
    uneven: "they are too uneven for a smooth curve",
  };
  return `${treatment[family]}, because ${because[reason]}`;
}
