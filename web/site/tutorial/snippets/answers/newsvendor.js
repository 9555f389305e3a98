const nominal = { type: "discrete", values: data };
const orderAt = (backorder) => dro.solve({ nominal, radius: 0, cost: { ...cost, backorder } }).x;
console.log(orderAt(2.5), orderAt(20)); // → 47 59
const backorder = [0.5, 1, 2, 4, 6, 8, 10, 15, 20, 25];
plot({ backorder, order: backorder.map(orderAt) });
