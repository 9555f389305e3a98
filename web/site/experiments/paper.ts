import type { Preset } from "./presets.ts";

export interface Reported {
  /** Where the solve times stand. */
  table: string;
  epsilonMin: number;
  epsilonStar?: { mean: number; sd: number };
  /** Mean seconds for one solve, keyed by method and N: on the first seed, and on later ones. */
  seconds: Record<string, [first: number, later: number]>;
}

/** What the paper (arXiv:2409.03492, appendices C and D) reports of its own runs. */
export const paper: Partial<Record<Preset, Reported>> = {
  normal: {
    table: "Table 2",
    epsilonMin: 0.047,
    epsilonStar: { mean: 0.089, sd: 0.048 },
    seconds: {
      "bas 25": [0.02, 0.01],
      "bdro 25": [0.07, 0.01],
      "bas 100": [0.03, 0.02],
      "bdro 100": [0.15, 0.03],
      "bas 900": [0.27, 0.4],
      "bdro 900": [5.56, 0.23],
    },
  },
  truncatedNormal: {
    table: "Table 3",
    epsilonMin: 0.047,
    seconds: {
      "bas 25": [0.03, 0.01],
      "bdro 25": [0.07, 0.01],
      "bas 100": [0.03, 0.02],
      "bdro 100": [0.14, 0.03],
      "bas 900": [0.27, 0.4],
      "bdro 900": [5.54, 0.23],
    },
  },
};
