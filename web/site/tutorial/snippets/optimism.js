import { load } from "dro-bas";

const dro = await load();
const truth = { type: "normal", mean: 50, sd: 10 };
const cost = { type: "newsvendor", holding: 3, backorder: 8 };

const values = dro.sample(truth, 20, { seed: 32 });
const nominal = { type: "discrete", values };
const fitted = dro.solve({ nominal, radius: 0, cost });
const actual = dro.evaluate({ nominal: truth, radius: 0, cost }, fitted.x);
console.log({ order: fitted.x, promised: fitted.value, delivered: actual.value });
