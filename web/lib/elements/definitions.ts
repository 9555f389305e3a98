import { experiment } from "./experiment/element.ts";
import { ambiguitySet } from "./figures/ambiguity-set.ts";
import { newsvendor } from "./figures/newsvendor.ts";
import { optimism } from "./figures/optimism.ts";
import { pitfalls } from "./figures/pitfalls.ts";
import { posterior } from "./figures/posterior.ts";
import { sets } from "./figures/sets.ts";
import { solver } from "./figures/solver.ts";
import { week } from "./figures/week.ts";
import { worstCase } from "./figures/worst-case.ts";

export const definitions = [
  newsvendor,
  optimism,
  posterior,
  ambiguitySet,
  worstCase,
  solver,
  pitfalls,
  experiment,
  sets,
  week,
];
