import { load } from "dro-bas";

const dro = await load();
const data = [
  49, 47, 61, 41, 57, 47, 40, 41, 41, 42, 50, 59, 37, 53, 48, 53, 35, 60, 47, 55,
];
const cost = { type: "newsvendor", holding: 3, backorder: 8 };
const posterior = dro.fit(data, { family: "normal" });

const solver = { type: "sgd", iterations: 200, batchSize: 8, trace: true };
const { trace } = dro.solve({ posterior, epsilon: 0.5, cost, solver });
const { x, gamma } = trace.at(-1);
console.log({ order: x, gamma });
plot({ order: trace.map((step) => step.x) });
