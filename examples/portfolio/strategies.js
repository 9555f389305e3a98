/** The mean loss, plus twice the mean of its worst fifth. */
export const MEAN_CVAR = { type: "portfolio", riskAversion: 2, tail: 0.2 };

const FOLDS = 4;
const NORMAL = { family: "multivariate-normal" };
const NORMAL_RADII = [0, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3];

/** The radii to choose from. Wasserstein's are distances between rows of returns. */
const BALLS = {
  kl: [0.01, 0.1, 1],
  "chi-squared": [0.02, 0.2, 2],
  "total-variation": [0.01, 0.05, 0.25],
  cvar: [0.1, 0.5, 2.5],
  wasserstein: [0.0002, 0.002, 0.02],
};

/** The worst mean return in a KL ball about a fitted normal. */
function normalStrategies(dro, bounds) {
  const common = { cost: { type: "portfolio" }, bounds };
  const atRadius = (radius) => (past) =>
    dro.solve({ ...common, nominal: dro.fit(past, NORMAL).nominal, radius });
  const validated = (pick) => (past) => {
    // A fold learns from fewer rows, so its least ε is larger. What carries over is the radius.
    const { epsilonMin } = dro.fit(past.slice(Math.ceil(past.length / FOLDS)), NORMAL);
    const epsilons = NORMAL_RADII.map((radius) => epsilonMin + radius);
    const trial = dro.crossValidate({
      ...common,
      data: past,
      model: NORMAL,
      epsilons,
      folds: FOLDS,
    });
    return atRadius(pick(trial).epsilon - epsilonMin)(past);
  };
  return {
    "radius 0": atRadius(0),
    "radius 0.05": atRadius(0.05),
    "confidence 0.9": (past) =>
      dro.solve({ ...common, posterior: dro.fit(past, NORMAL), epsilon: { confidence: 0.9 } }),
    "best in validation": validated(({ best }) => best),
    "least that held": validated(
      ({ rows }) => rows.find(({ mean, stated }) => mean <= stated) ?? rows.at(-1),
    ),
  };
}

/** The worst mean-CVaR in each ball about the past returns themselves. */
function tailStrategies(dro, bounds) {
  const common = { cost: MEAN_CVAR, bounds };
  const solve = (past, ball, radius) =>
    dro.solve({ ...common, nominal: { type: "discrete", values: past }, ball, radius });
  const ways = { "mean-CVaR, radius 0": (past) => solve(past, "cvar", 0) };
  for (const [ball, epsilons] of Object.entries(BALLS)) {
    ways[`mean-CVaR, ${ball}`] = (past) => {
      const { best } = dro.crossValidate({ ...common, data: past, ball, epsilons, folds: FOLDS });
      return solve(past, ball, best.epsilon);
    };
  }
  return ways;
}

/**
 * Ways to choose from past returns, one row a period. Each gives the weights `x`, of which none
 * exceeds `cap`, and the worst case that it states, as `value`.
 */
export const strategies = (dro, cap) => ({
  "equal weights": ([row]) => ({ x: row.map(() => 1 / row.length) }),
  ...normalStrategies(dro, [0, cap]),
  ...tailStrategies(dro, [0, cap]),
});
