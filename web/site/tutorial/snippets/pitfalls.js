import { load } from "dro-bas";

const dro = await load();
const truth = { type: "normal", mean: 50, sd: 10 };
const cost = { type: "newsvendor", holding: 3, backorder: 8 };
const data = dro.sample(truth, 20, { seed: 32 });
const posterior = dro.fit(data, { family: "normal" });

const { x, value } = dro.solve({ posterior, epsilon: 20, cost }); // Try 0.2.
const actual = dro.evaluate({ nominal: truth, radius: 0, cost }, x);
console.log({ order: x, promised: value, delivered: actual.value });
