import type { ExperimentMethod } from "dro-bas";

export interface MethodStyle {
  name: string;
  colour: string;
  /** So that colour is not the only thing that tells two curves apart. */
  symbol: "circle" | "square" | "diamond" | "triangle" | "star" | "cross";
}

export const methods: Record<ExperimentMethod, MethodStyle> = {
  bas: { name: "DRO-BAS", colour: "var(--dro-bas)", symbol: "circle" },
  bdro: { name: "BDRO", colour: "var(--dro-bdro)", symbol: "square" },
  "bas-bound": { name: "BAS bound", colour: "var(--dro-bas-bound)", symbol: "diamond" },
  predictive: { name: "Predictive", colour: "var(--dro-predictive)", symbol: "triangle" },
  empirical: { name: "Empirical", colour: "var(--dro-data)", symbol: "cross" },
  bayes: { name: "Bayes", colour: "var(--dro-bayes)", symbol: "star" },
};
