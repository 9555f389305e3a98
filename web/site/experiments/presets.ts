import type { experiments } from "dro-bas";

export type Preset = keyof typeof experiments;

export const presets: Record<Preset, { name: string; about: string }> = {
  normal: {
    name: "Figure 2",
    about: "Demand is normal with mean 25 and sd 10, so the normal model is right.",
  },
  truncatedNormal: {
    name: "Figure 3",
    about: "Demand is normal with mean 10 and sd 10, cut off at 0, so the normal model is wrong.",
  },
  exponential: {
    name: "Exponential",
    about: "Demand is exponential with mean 20, and the model is exponential too.",
  },
  studentT: {
    name: "Student-t",
    about:
      "Demand is Student-t with 5 degrees of freedom: its tails are too heavy for the normal model.",
  },
  contaminated: {
    name: "20% contamination",
    about: "One day in five has mean 60 instead of 25, and the normal model does not know.",
  },
  ambiguitySets: {
    name: "Other ambiguity sets",
    about: "Figure 2’s demand, with DRO-BAS beside six sets that are centred on the training data.",
  },
  fiveProducts: {
    name: "Five products",
    about: "Five correlated demands, with means 10, 20, 30, 35 and 22, under a multivariate model.",
  },
};

export function isPreset(name: string): name is Preset {
  return Object.hasOwn(presets, name);
}
