import type { ExperimentMethod } from "dro-bas";

export interface MethodStyle {
  name: string;
  colour: string;
  /** So that colour is not the only thing that tells two curves apart. */
  symbol: "circle" | "square" | "diamond" | "triangle" | "star" | "cross" | "wye" | "hexagon";
  /** Sets about the training data have dashed lines, as there are more methods than symbols. */
  dashed?: boolean;
}

export const methods: Record<ExperimentMethod, MethodStyle> = {
  bas: { name: "DRO-BAS", colour: "var(--dro-bas)", symbol: "circle" },
  bdro: { name: "BDRO", colour: "var(--dro-bdro)", symbol: "square" },
  "bas-bound": { name: "BAS bound", colour: "var(--dro-bas-bound)", symbol: "diamond" },
  predictive: { name: "Predictive", colour: "var(--dro-predictive)", symbol: "triangle" },
  empirical: { name: "Empirical", colour: "var(--dro-data)", symbol: "cross", dashed: true },
  bayes: { name: "Bayes", colour: "var(--dro-bayes)", symbol: "star" },
  "chi-squared": { name: "χ²", colour: "var(--dro-chi-squared)", symbol: "square", dashed: true },
  "total-variation": {
    name: "Total variation",
    colour: "var(--dro-total-variation)",
    symbol: "triangle",
    dashed: true,
  },
  cvar: { name: "CVaR", colour: "var(--dro-cvar)", symbol: "wye", dashed: true },
  wasserstein: {
    name: "Wasserstein",
    colour: "var(--dro-wasserstein)",
    symbol: "diamond",
    dashed: true,
  },
  moments: { name: "Moments", colour: "var(--dro-moments)", symbol: "hexagon" },
};
