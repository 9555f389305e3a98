import { load } from "dro-bas";

const dro = await load();
const data = [
  49, 47, 61, 41, 57, 47, 40, 41, 41, 42, 50, 59, 37, 53, 48, 53, 35, 60, 47, 55,
];
const nominal = { type: "discrete", values: data };
const cost = { type: "newsvendor", holding: 3, backorder: 8 };

const orderUnder = (ball, radius) => dro.solve({ nominal, ball, radius, cost }).x;
const orders = {};
for (const ball of ["kl", "chi-squared", "total-variation", "cvar"]) {
  orders[ball] = orderUnder(ball, 0.3);
}
orders.wasserstein = orderUnder("wasserstein", 0.3 * dro.summarise(data).sd);
orders.moments = orderUnder("moments");
console.log({ orders });
