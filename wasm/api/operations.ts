/** In the order of wasm/binding/main/main_module.cpp. */
export const OPERATIONS = [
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
] as const;

export type Operation = (typeof OPERATIONS)[number];
