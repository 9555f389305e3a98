import { load } from "dro-bas";

const dro = await load();
const data = [
  49, 47, 61, 41, 57, 47, 40, 41, 41, 42, 50, 59, 37, 53, 48, 53, 35, 60, 47, 55,
];
const cost = { type: "newsvendor", holding: 3, backorder: 8 };
const posterior = dro.fit(data, { family: "normal" });

const problem = { posterior, epsilon: 0.5, cost };
const { x, value } = dro.solve(problem);
const { worstCase } = dro.evaluate(problem, x);
console.log({ bestOrder: x, bestCost: value });
plot({ demand: worstCase.values, "worst-case weight": worstCase.weights });
