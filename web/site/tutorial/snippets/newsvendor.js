import { load } from "dro-bas";

const dro = await load();
const data = [
  49, 47, 61, 41, 57, 47, 40, 41, 41, 42, 50, 59, 37, 53, 48, 53, 35, 60, 47, 55,
];
const cost = { type: "newsvendor", holding: 3, backorder: 8 };

const mine = dro.score(cost, 42, data);
const nominal = { type: "discrete", values: data };
const best = dro.solve({ nominal, radius: 0, cost });
console.log({ cost: mine.mean, bestOrder: best.x, bestCost: best.value });
