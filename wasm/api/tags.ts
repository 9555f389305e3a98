/** The lists of tags that wasm/binding/main/main_module.cpp has too, in the same order. */
export const tags = {
  operation: [
    "fit",
    "solve",
    "sweep",
    "evaluate",
    "crossValidate",
    "landscape",
    "epsilonStar",
    "sample",
    "samplePosterior",
    "density",
    "outline",
    "score",
    "summarise",
    "plan",
    "tasks",
    "tally",
    "compareRows",
    "pass",
  ],
  ball: ["kl", "chi-squared", "total-variation", "cvar", "wasserstein", "moments"],
} as const;

export type Operation = (typeof tags.operation)[number];
