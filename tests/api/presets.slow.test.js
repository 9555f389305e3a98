import { test } from "vitest";
import { expectSolversToAgree } from "./support/presets.js";

test.each(["normal", "truncatedNormal"])(
  "%s: stochastic gradients give the exact solver's rows on all 200 seeds",
  (preset) => expectSolversToAgree(preset, 200),
);
