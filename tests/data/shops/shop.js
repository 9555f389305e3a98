// A made-up shop, whose sales are known before any file is written.

/** Numbers from 0 up to 1, by the linear congruence of Numerical Recipes. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 2654435761);
  const next = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  const shuffled = (items) =>
    items
      .map((item) => [next(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { next, below, shuffled, pick: (items) => items[below(items.length)] };
}

const PRICES = [120, 180, 250, 290, 340, 420, 450, 560, 690, 750];
const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const PEOPLE = ["Ada", "Bo", "Cy", "Dee", "Eli", "Fay", "Gus", "Hal", "Ida", "Jo", "Kit", "Lou"];
const PLACES = ["Oakley", "Harbour", "Eastgate", "Millfield"];
const range = (length) => Array.from({ length }, (_, index) => index);
const twoDigits = (number) => String(number).padStart(2, "0");

function makeDays(count, random) {
  const start = Date.UTC(2024, random.below(12), 1 + random.below(28));
  let warmth = random.below(25) - 3;
  return range(count).map((index) => {
    const day = new Date(start + index * 86_400_000);
    warmth += 4 * random.next() - 2;
    return {
      date: day.toISOString().slice(0, 10),
      weekday: WEEKDAYS[day.getUTCDay()],
      weekdayNumber: day.getUTCDay() || 7,
      weekend: Number(day.getUTCDay() % 6 === 0),
      month: day.getUTCMonth() + 1,
      year: day.getUTCFullYear(),
      temperature: warmth.toFixed(1),
      rain: index % 5 === 1 || random.next() < 0.2 ? (0.1 + 9 * random.next()).toFixed(1) : "0",
      holiday: Number(index === 2 || random.next() < 0.1),
    };
  });
}

function makeItems({ products, hasVariants, words }, random) {
  const prices = random.shuffled(PRICES);
  return words.goods.slice(0, products).flatMap((product, index) => {
    const variants = hasVariants && index % 2 === 0 ? words.sizes : [words.sizes[0]];
    return variants.map((variant, size) => ({
      product,
      productId: 101 + 7 * index,
      variant,
      sku: `${"KMBTRWPD"[index]}X-${110 + 10 * index + size}`,
      category: words.groups[index % 2],
      categoryId: 1 + (index % 2),
      cents: prices[index] + 130 * size,
      level: 4 + random.below(14),
    }));
  });
}

/** Splits a day's sales in one store into lines, and those into receipts. */
function makeLines(rows, random, nextReceipt) {
  const lines = rows.flatMap((row) => {
    const parts = [];
    for (let left = row.quantity; left > 0; left -= parts.at(-1).quantity) {
      parts.push({ ...row, quantity: Math.min(left, random.pick([1, 1, 1, 2, 2, 3, 5])) });
    }
    return parts;
  });
  let minute = 480;
  let receipt;
  return random.shuffled(lines).map((line) => {
    if (!receipt || random.next() < 0.6) {
      minute += 1 + random.below(Math.ceil(900 / lines.length));
      const time = `${twoDigits(Math.floor(minute / 60))}:${twoDigits(minute % 60)}`;
      const customer = random.below(PEOPLE.length);
      receipt = {
        receipt: nextReceipt(),
        time,
        moment: `${line.date} ${time}:00`,
        customer: PEOPLE[customer],
        customerId: 5000 + 13 * customer,
        paidBy: random.below(2),
        table: 1 + random.below(20),
      };
    }
    return { ...line, ...receipt };
  });
}

/**
 * `rows` has one row for each day, store and item, and `lines` the same sales as a till records them.
 * `words` names the goods, their sizes and their groups.
 */
export function makeShop(design) {
  const random = randomFrom(design.seed);
  const days = makeDays(design.days, random);
  const items = makeItems(design, random);
  const stores = range(design.stores).map((n) => ({ store: PLACES[n], storeId: 3 + 5 * n }));
  let receipts = 1000;
  const left = new Map();
  const groups = days.flatMap((day) =>
    stores.map((store) =>
      items.map((item) => {
        const key = `${store.store} ${item.sku}`;
        const promotion = Number(random.next() < 0.2);
        const wanted = Math.ceil(item.level * (0.4 + random.next() + 0.4 * promotion));
        const opening = left.get(key) || 3 * item.level;
        const quantity = Math.min(wanted, opening);
        left.set(key, opening - quantity);
        return { ...day, ...store, ...item, key, promotion, quantity, stock: opening - quantity };
      }),
    ),
  );
  const lines = groups.flatMap((rows) => makeLines(rows, random, () => ++receipts));
  return { days, items, stores, rows: groups.flat(), lines, random };
}

/** Each series of `rows` by day, sorted so that neither their names nor their order matter. */
export function figuresOf({ days, rows }, keyOf = (row) => row.key) {
  const places = new Map(days.map(({ date }, place) => [date, place]));
  const series = new Map(rows.map((row) => [keyOf(row), days.map(() => 0)]));
  for (const row of rows) series.get(keyOf(row))[places.get(row.date)] += row.quantity;
  return [...series.values()].map(String).sort();
}

export const figuresIn = ({ series }) => series.map(({ values }) => String(values)).sort();
