import { existsSync, writeFileSync } from "node:fs";
import { fromRoot } from "../../../scripts/paths.js";
import { runStep } from "../../../scripts/run.js";
import { runCommand } from "../../support/command.js";
import { conicForm } from "./conic-form.js";

const environment = fromRoot("build/bench/python");
const python = `${environment}/bin/python`;
let installed = false;

function install() {
  if (!existsSync(`${environment}/bin/pip`)) runStep("python3", ["-m", "venv", environment]);
  const flags = ["--quiet", "--disable-pip-version-check"];
  runStep(python, ["-m", "pip", "install", ...flags, "-r", "tests/bench/peers/requirements.txt"]);
  installed = true;
}

/** From about 100 draws, whether either solver converges depends on the scaling, so each gets all. */
const scalings = {
  "": {},
  " (rescaled)": { unit: 70 },
  " (rescaled, summed)": { unit: 70, summed: true },
};

/** The process limits its own time and memory. One that does not finish gives no values. */
export async function solveWith(solver, programs) {
  if (!installed) install();
  const file = fromRoot("build/bench/programs.json");
  writeFileSync(file, JSON.stringify(programs));
  const args = [fromRoot("tests/bench/peers/native.py"), solver, file];
  const env = { OPENBLAS_NUM_THREADS: "1", RAYON_NUM_THREADS: "1" };
  return runCommand(python, args, { env }).then(JSON.parse, (error) => {
    console.error(`  ${solver} did not finish. ${error.message.trim()}`);
    return programs.map(() => ({ value: null }));
  });
}

/** By the solver's name and the scaling: a function that gives `{value, ms}` for each problem. */
export function nativeSolvers(problems) {
  const solvers = {};
  for (const [how, scaling] of Object.entries(scalings)) {
    const programs = problems.map((problem) => conicForm(problem, scaling));
    for (const solver of ["Clarabel", "patient Clarabel", "ECOS"]) {
      solvers[solver + how] = () => solveWith(solver, programs);
    }
  }
  return solvers;
}
