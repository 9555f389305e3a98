const nominal = { type: "discrete", values: data };
const orderAt = (backorder) =>
  dro.solve({ nominal, radius: 0, cost: { ...cost, backorder } }).x;
console.log(orderAt(2.5), orderAt(20)); // → 47 59
const backorder = Array.from({ length: 250 }, (_, n) => (n + 1) / 10);
plot({ backorder, order: backorder.map(orderAt) });
