import { Program } from "./program.js";

/** The row `bound` − `piece`, where `bound` is a list of terms. */
const above = (bound, [constant, ...terms]) => [
  -constant,
  ...bound,
  ...terms.map(([variable, coefficient]) => [variable, -coefficient]),
];

/** For each draw, the rows whose largest is its cost. */
function piecesOf(program, x, { nominal, cost }) {
  const { holding: h, backorder: b, riskAversion, tail } = cost;
  if (cost.type === "newsvendor") {
    return nominal.values.map((xi) => [
      [-h * xi, [x[0], h]],
      [b * xi, [x[0], -b]],
    ]);
  }
  program.isZero([-1, ...x.map((weight) => [weight, 1])]);
  const losses = nominal.values.map((row) => [0, ...row.map((value, j) => [x[j], -value])]);
  if (!riskAversion) return losses.map((loss) => [loss]);
  const threshold = program.variable();
  const steep = riskAversion / tail;
  return losses.map((row) => {
    // A variable for the loss keeps the dense row from standing twice.
    const loss = program.variable();
    program.isZero(above([[loss, 1]], row));
    return [
      [0, [loss, 1], [threshold, riskAversion]],
      [0, [loss, 1 + steep], [threshold, riskAversion - steep]],
    ];
  });
}

/** A variable of this weight for each draw, at least its cost less the sum of `others`. */
function excesses(program, draws, weight, ...others) {
  return draws.map((pieces) => {
    const excess = program.variable(weight);
    const bound = [excess, ...others].map((variable) => [variable, 1]);
    for (const piece of pieces) program.isNotNegative(above(bound, piece));
    return excess;
  });
}

function addPositiveParts(program, draws, weight, levelWeight) {
  const parts = excesses(program, draws, weight / draws.length, program.variable(levelWeight));
  for (const part of parts) program.isNotNegative([0, [part, 1]]);
}

function addMovedReturns(program, draws, { ball, radius, cost }, x) {
  excesses(program, draws, 1 / draws.length);
  const size = program.variable(radius * (1 + (cost.riskAversion ?? 0) / (cost.tail ?? 1)));
  if (ball.norm === 2) program.boundsLength([size, ...x].map((variable) => [0, [variable, 1]]));
  else for (const weight of x) program.isNotNegative([0, [size, 1], [weight, -1]]);
}

/** With the default support, whose one end is below. */
function addMovedDemand(program, draws, { nominal, ball, radius, cost }) {
  const { holding: h, backorder: b } = cost;
  const low = Math.min(0, ...nominal.values);
  const price = program.variable(radius ** ball.order);
  /** A variable that is at least slope² / (4 price). */
  const gainOf = (slope) => {
    const gain = program.variable();
    const both = (sign) => [0, [price, 1], [gain, sign]];
    program.boundsLength([both(1), both(-1), slope]);
    return gain;
  };
  if (ball.order === 1) program.isNotNegative([-b, [price, 1]]);
  const upwards = ball.order === 1 ? [] : [[gainOf([b]), -1]];
  for (const [i, [over, under]] of draws.entries()) {
    const room = nominal.values[i] - low;
    const worst = [program.variable(1 / draws.length), 1];
    program.isNotNegative(above([worst, ...upwards], under));
    if (ball.order === 1) {
      program.isNotNegative(above([worst], over));
      program.isNotNegative(above([worst, [price, room]], [over[0] + h * room, over[1]]));
    } else {
      const push = program.variable();
      program.isNotNegative([0, [push, 1]]);
      program.isNotNegative(above([worst, [push, -room], [gainOf([-h, [push, 1]]), -1]], over));
    }
  }
}

/** Each adds the dual of the worst case, as docs/ambiguity-sets.md gives it. */
const duals = {
  cvar: (program, draws, { radius }) => addPositiveParts(program, draws, 1 + radius, 1),
  "total-variation"(program, draws, { radius }) {
    addPositiveParts(program, draws, 1, 1 - radius);
    const most = program.variable(radius);
    for (const piece of draws.flat()) program.isNotNegative(above([[most, 1]], piece));
  },
  "chi-squared"(program, draws, { radius }) {
    const parts = excesses(program, draws, 0, program.variable(1));
    const length = program.variable(Math.sqrt((1 + radius) / draws.length));
    program.boundsLength([length, ...parts].map((variable) => [0, [variable, 1]]));
  },
  kl(program, draws, { radius }) {
    const gamma = program.variable(radius);
    const mean = excesses(program, draws, 0, program.variable(1)).map((excess) => {
      const exponential = program.variable();
      program.boundsExponential([0, [excess, 1]], [0, [gamma, 1]], [0, [exponential, 1]]);
      return [exponential, -1 / draws.length];
    });
    program.isNotNegative([0, [gamma, 1], ...mean]);
  },
  wasserstein: (program, draws, problem, x) =>
    (problem.cost.type === "portfolio" ? addMovedReturns : addMovedDemand)(
      program,
      draws,
      problem,
      x,
    ),
};

/** One newsvendor product, or a portfolio, on equally weighted draws, as a conic program. */
export function ballForm(problem) {
  const { nominal, ball, bounds } = problem;
  const program = new Program();
  const x = [nominal.values[0]].flat().map(() => program.variable());
  for (const coordinate of x) {
    program.isNotNegative([-bounds[0], [coordinate, 1]]);
    program.isNotNegative([bounds[1], [coordinate, -1]]);
  }
  duals[ball.type ?? ball](program, piecesOf(program, x, problem), problem, x);
  return program.finish();
}
