import { load } from "dro-bas";

const dro = await load();
const data = [
  49, 47, 61, 41, 57, 47, 40, 41, 41, 42, 50, 59, 37, 53, 48, 53, 35, 60, 47, 55,
];
const truth = { type: "normal", mean: 50, sd: 10 };
const posterior = dro.fit(data, { family: "normal" });

const radius = 0.2 - posterior.epsilonMin;
console.log({ radius, epsilonStar: dro.epsilonStar(posterior, truth) });
plot(dro.outline(posterior.nominal, radius));
