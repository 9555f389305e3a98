import type { Writer } from "../engine/tape.ts";
import { DroError } from "../error.ts";
import { choice, end, type Fields, finite, invalid, isList, object, onlyKnown } from "./shapes.ts";

/** In the order of the core's `BallType`. */
export const BALLS = [
  "kl",
  "chi-squared",
  "total-variation",
  "cvar",
  "wasserstein",
  "moments",
] as const;
type BallType = (typeof BALLS)[number];

const WASSERSTEIN = ["type", "order", "norm", "support"];

/** A ball is its type's name, or an object with that type and any options. */
function typeOf(ball: unknown): BallType {
  if (ball === undefined) return "kl";
  if (typeof ball !== "object" || ball === null) {
    return BALLS[choice(ball, BALLS, "ball")] as BallType;
  }
  const fields = object(ball, "ball");
  const type = BALLS[choice(fields.type, BALLS, "ball.type")] as BallType;
  onlyKnown(fields, "ball", type === "wasserstein" ? WASSERSTEIN : ["type"], `the ${type} ball`);
  return type;
}

export function requireKl(ball: unknown, remedy: string): void {
  if (typeOf(ball) === "kl") return;
  throw new DroError("UNSUPPORTED", `The Bayesian methods use the KL ball. ${remedy}`, "ball");
}

export function writeBall(out: Writer, ball: unknown): BallType {
  const type = typeOf(ball);
  out.number(BALLS.indexOf(type));
  if (type !== "wasserstein") return type;
  const fields = (typeof ball === "object" ? ball : {}) as Fields;
  for (const key of ["order", "norm"]) {
    if (out.flag(fields[key] !== undefined)) out.number(finite(fields[key], "ball", key));
  }
  const { support } = fields;
  if (out.flag(support !== undefined)) {
    if (!isList(support) || support.length !== 2) {
      invalid("ball.support", "a pair, [low, high]", support);
    }
    out.number(end(support[0], -Infinity, "ball.support", 0));
    out.number(end(support[1], Infinity, "ball.support", 1));
  }
  return type;
}
