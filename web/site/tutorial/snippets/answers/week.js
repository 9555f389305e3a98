const orderFrom = async (columns) => {
  const series = [{ name: "Bread", ...columns }];
  return (await plan({ dates, series }, options)).lines[0].order;
};
const sold = values.map((demand) => Math.min(demand, 70));
const soldOut = values.map((demand) => demand > 70);
console.log("From the demand:", await orderFrom({ values }));
console.log("From the sales:", await orderFrom({ values: sold }));
console.log("With sell-outs marked:", await orderFrom({ values: sold, soldOut }));
