import { experiments } from "dro-bas";
import { dro, expectClose } from "./checks.js";

/** On the same seeds, the means agree to 1% and the variances to 3%. */
export async function expectSolversToAgree(preset, seeds) {
  const config = { ...experiments[preset], seeds };
  const exact = await dro.runExperiment(config);
  const { rows } = await dro.runExperiment({ ...config, solver: "sgd" });
  const column = (table, name) => table.map((row) => row[name]);
  expectClose(column(rows, "mean"), column(exact.rows, "mean"), 0.01);
  expectClose(column(rows, "variance"), column(exact.rows, "variance"), 0.03);
}
