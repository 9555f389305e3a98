import { median } from "../support/timing.js";
import { ballForm } from "./ball-form.js";
import { nativeSolvers, solveWith } from "./native.js";
import { solveWithScs } from "./scs.js";

/**
 * The peer with the least median time over the problems on which its value is ours, to
 * `tolerance`. Each problem must be confirmed by some peer, and a peer counts only if it is right
 * on most of them. `timeAgain` gives its time on a new run.
 */
async function fastestThatAgrees(dro, problems, solvers, tolerance) {
  const peers = {};
  for (const [name, solve] of Object.entries(solvers)) peers[name] = await solve();
  const values = problems.map((problem) => dro.solve(problem).value);
  const agrees = ({ value }, i) => value !== null && Math.abs(value / values[i] - 1) <= tolerance;
  for (const [i, value] of values.entries()) {
    if (Object.values(peers).some((results) => agrees(results[i], i))) continue;
    const theirs = Object.entries(peers).map(([name, results]) => `${name} ${results[i].value}`);
    throw new Error(`The answers to problem ${i} differ: dro-bas ${value}, ${theirs.join(", ")}`);
  }
  const timeOf = (results) => median(results.filter(agrees).map(({ ms }) => ms));
  const [fastest] = Object.entries(peers)
    .filter(([, results]) => results.filter(agrees).length >= problems.length / 2)
    .map(([name, results]) => ({ name, ms: timeOf(results) }))
    .sort((a, b) => a.ms - b.ms);
  if (!fastest) throw new Error("No peer is right on half of the problems.");
  return { ...fastest, timeAgain: async () => timeOf(await solvers[fastest.name]()) };
}

// Each tolerance is 100 times the peer's own, which bounds its residuals and not its value.

export const nativePeer = (dro, problems) =>
  fastestThatAgrees(dro, problems, nativeSolvers(problems), 1e-6);

/** For any ball, on one product or a portfolio. */
export function clarabelPeer(dro, problems) {
  const programs = problems.map(ballForm);
  const solvers = ["Clarabel", "patient Clarabel"].map((name) => [
    name,
    () => solveWith(name, programs),
  ]);
  return fastestThatAgrees(dro, problems, Object.fromEntries(solvers), 1e-6);
}

export const browserPeer = (dro, problems) =>
  fastestThatAgrees(dro, problems, { "scs-solver": () => solveWithScs(problems) }, 1e-4);
