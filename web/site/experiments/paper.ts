import type { Preset } from "./presets.ts";

type Seconds = [mean: number, sd: number];

export interface Reported {
  /** Where the solve times stand. */
  table: string;
  epsilonMin: number;
  epsilonStar?: { mean: number; sd: number };
  /** For one solve, keyed by method and N: on the first seed, and on later ones. */
  seconds: Record<string, [first: Seconds, later: Seconds]>;
}

/** What the paper (arXiv:2409.03492, appendices C and D) reports of its own runs. */
export const paper: Partial<Record<Preset, Reported>> = {
  normal: {
    table: "Table 2",
    epsilonMin: 0.047,
    epsilonStar: { mean: 0.089, sd: 0.048 },
    seconds: {
      "bas 25": [
        [0.02, 0],
        [0.01, 0],
      ],
      "bdro 25": [
        [0.07, 0.02],
        [0.01, 0],
      ],
      "bas 100": [
        [0.03, 0],
        [0.02, 0],
      ],
      "bdro 100": [
        [0.15, 0.03],
        [0.03, 0],
      ],
      "bas 900": [
        [0.27, 0.02],
        [0.4, 0.11],
      ],
      "bdro 900": [
        [5.56, 0.05],
        [0.23, 0.02],
      ],
    },
  },
  truncatedNormal: {
    table: "Table 3",
    epsilonMin: 0.047,
    seconds: {
      "bas 25": [
        [0.03, 0],
        [0.01, 0],
      ],
      "bdro 25": [
        [0.07, 0.02],
        [0.01, 0],
      ],
      "bas 100": [
        [0.03, 0],
        [0.02, 0.01],
      ],
      "bdro 100": [
        [0.14, 0.02],
        [0.03, 0],
      ],
      "bas 900": [
        [0.27, 0.02],
        [0.4, 0.11],
      ],
      "bdro 900": [
        [5.54, 0.04],
        [0.23, 0.01],
      ],
    },
  },
};
