import { Writer } from "../../../../wasm/api/engine/tape.ts";
import type { Task } from "../input/task.ts";
import { tags } from "./tags.ts";

// wasm/binding/plan/requests.cpp reads what these write. NaN stands for a number that is left out.

/** All that learning depends on. */
export function historyRequest(task: Task): Writer {
  const { calendar, closed, drivers, products, recorded } = task;
  const columns = products.flatMap((one) => [one.sales, one.promotion, one.price, one.soldOut]);
  const out = new Writer();
  // Room for the bulk at once, since a buffer that doubles would take twice the memory.
  out.buffer = new Float64Array(
    [...columns, ...drivers.map(({ values }) => values), closed, recorded].reduce(
      (room, { length }) => room + length + 1,
      16,
    ),
  );
  out.append([tags.period.indexOf(calendar.period), calendar.firstDay]);
  out.numbers(closed);
  out.number(drivers.length);
  for (const { values } of drivers) out.numbers(values);
  out.number(products.length);
  for (const column of columns) out.numbers(column);
  out.flag(!task.isLookBack);
  out.number(task.span);
  out.flag(task.sameWeekday);
  out.number(tags.lastPeriod.indexOf(task.lastPeriod));
  out.numbers(recorded);
  return out;
}

export function termsRequest({ caution, guard, budget, terms }: Task): Writer {
  const out = new Writer();
  const write = (...values: (number | null)[]) => {
    for (const value of values) out.number(value ?? Number.NaN);
  };
  write(caution, tags.guard.indexOf(guard), budget, terms.length);
  for (const own of terms) {
    write(own.price, own.unitCost, own.leftoverValue, own.packSize, own.onHand + own.onOrder);
    write(own.leadTime, own.cover, own.shelfLife, own.serviceLevel, own.order);
    write(Number(own.leftOut), tags.lookBackFamily.indexOf(own.family));
  }
  return out;
}
