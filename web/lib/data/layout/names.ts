import { monthNumbers, weekdayNumbers } from "../cells/calendar.ts";
import { fold, wordsOf } from "../cells/words.ts";
import { SOLD, type Topic, topicOfWord, WEATHER } from "./vocabulary.ts";

/** What a column's name says it holds. `"unknown"` may well be a product's own name. */
export type Meaning =
  Exclude<Topic, "label" | "sku" | "receipt" | "sold" | "gross" | "later" | "filler"> | "unknown";

export interface Sense {
  meaning: Meaning;
  /** Among columns of one meaning, the highest is preferred. */
  rank: number;
}

/** The rank of a column of products that holds their codes. */
export const CODE_RANK = 2;

const LONGEST_NAME = 200;
const UNKNOWN: Sense = { meaning: "unknown", rank: 0 };

/** `Sales target` holds no sales, nor `Item price` items. */
const OVERRIDING = [
  "price",
  "money",
  "derived",
  "flow",
  "stock",
  "status",
  "promotion",
  "conditions",
  "average",
] as const;

/** Whole names that do not mean what their words do. */
const PHRASES: [RegExp, Meaning, rank: number][] = [
  [/^(unit|einheit)$/i, "unit", 1],
  [/^(point de vente|punto (de venta|vendita)|ponto de venda)$/i, "store", 1],
  [/^price point( name)?$/i, "variant", 1],
  [/^art[. _-]*(nr|no)\.?$/i, "product", CODE_RANK],
  [/^((qty|quantity|stock)[ _])?in([ _](qty|quantity))?$/i, "flow", 3],
  [/^((qty|quantity|stock)[ _])?out([ _](qty|quantity))?$/i, "quantity", 3],
  [/^(unnamed: \d+|n[°º]\.?|s\.? ?no\.?)$/i, "code", 0],
];

/** The topics of a word, or of both halves of a compound such as `Verkaufsdatum`. */
function topicsOfWord(word: string): (Topic | undefined)[] {
  const whole = topicOfWord.get(word);
  if (whole) return [whole];
  // Short words split by chance: bon-bon, bon-net.
  const isEastAsian = word >= "\u1100";
  if (!isEastAsian && word.length < 7 && !/(nr|id)$/.test(word)) return [undefined];
  for (let split = isEastAsian ? 1 : 3; split < word.length; split++) {
    const tail = topicOfWord.get(word.slice(split));
    const shortest = tail === "code" || isEastAsian ? 1 : tail === "filler" ? 4 : 3;
    if (!tail || word.length - split < shortest) continue;
    const start = word.slice(0, split);
    const head = [/$/, /[ns]$/, /en$/]
      .map((link) => topicOfWord.get(start.replace(link, "")))
      .find(Boolean);
    if (head && (head !== "filler" || start.length > 3 || tail === "total")) return [head, tail];
  }
  return [undefined];
}

export function topicsOf(text: string): (Topic | undefined)[] {
  return text.length > LONGEST_NAME ? [undefined] : wordsOf(text).flatMap(topicsOfWord);
}

/** For a name made only of known words. The first rule that applies decides. */
function senseOfTopics(topics: Set<Topic>): Sense {
  const has = (...some: Topic[]) => some.some((topic) => topics.has(topic));
  const sense = (meaning: Meaning, rank = 1) => ({ meaning, rank });
  const alone = topics.size === 1 ? 1 : 0;
  const isAside = has("other", "store", "place", "variant");
  if (has("date")) {
    return sense("date", isAside || has("later", "status", "stock", "flow") ? -1 : 2 + alone);
  }
  if (has("later")) return sense("other", -1);
  for (const topic of OVERRIDING) {
    if (has(topic)) return sense(topic);
  }
  if (has("other") || (isAside && has("quantity", "sold", "amount", "total")))
    return sense("other");
  for (const topic of ["store", "place", "variant"] as const) {
    if (has(topic) && !has("sku")) return sense(topic);
  }
  if (has("quantity")) return sense("quantity", 4 + alone);
  if (has("sold")) return sense("quantity", 2 + alone);
  if (has("unit")) return sense("unit");
  if (has("category")) return sense("category", has("receipt", "day") ? 0 : 1);
  if (has("sku") || (has("product") && has("code"))) return sense("product", CODE_RANK);
  if (has("amount")) return has("gross") ? sense("money") : sense("amount");
  if (has("gross")) return sense("money");
  if (has("total")) return sense("total");
  if (has("product") && has("day")) return sense("time");
  if (has("product")) return sense("product", has("label") ? 6 : 5);
  for (const topic of ["calendar", "day", "month", "year", "time"] as const) {
    if (has(topic)) return sense(topic);
  }
  if (has("code", "receipt")) return sense("code", has("receipt") ? 0 : 1);
  return has("label") ? sense("product", 3) : UNKNOWN;
}

/** A name such as `Bread price` or `pizza_name`, in which only an outer word is known. */
function senseOfEnds(words: string[], topics: (Topic | undefined)[]): Sense {
  const ends = [topics[0], topics.at(-1)];
  const last = words.at(-1) ?? "";
  if (ends.includes("price") || /.preis$|.prijs$/.test(last)) return { meaning: "price", rank: 0 };
  if (/^(revenue|cost|profit|umsatz|omzet|\p{Sc})$/u.test(last)) {
    return { meaning: "money", rank: 0 };
  }
  if (topics.includes("average") && /^\d/.test(words[0] ?? ""))
    return { meaning: "average", rank: 0 };
  if (/^(cumulative|kumuliert|ytd|mtd|forecast|target)$/.test(last) && words.length > 1) {
    return { meaning: "derived", rank: 0 };
  }
  if (/^(status|statut)$/.test(last)) return { meaning: "status", rank: 0 };
  if (/^(id|nr|number)$|.nummer$/.test(last)) return { meaning: "code", rank: 1 };
  if (ends.includes("quantity") || SOLD.has(last) || /.menge$/.test(last))
    return { meaning: "quantity", rank: 1 };
  if (topics.at(-1) === "label" && !topics.includes("other"))
    return { meaning: "product", rank: 1 };
  return UNKNOWN;
}

/** Whether any of these words is in the name. All but short Latin ones may be part of a longer one. */
export function mentions(name: string, words: Set<string>): boolean {
  const joined = fold(name).replace(/[\s_-]/g, "");
  const stands = (word: string) => !/^[a-z]{1,4}$/.test(word) || wordsOf(name).includes(word);
  for (const word of words) if (joined.includes(word) && stands(word)) return true;
  return false;
}

export function senseOf(name: string): Sense {
  if (name.length > LONGEST_NAME) return UNKNOWN;
  if (mentions(name, WEATHER)) return { meaning: "conditions", rank: 0 };
  const [, meaning, rank = 0] = PHRASES.find(([phrase]) => phrase.test(name)) ?? [];
  if (meaning) return { meaning, rank };
  // Brackets hold a unit or an explanation; of those, only a currency changes the meaning.
  const bare = name.replace(/[([](?!(?:in )?(?:\p{Sc}|eur|usd|gbp|chf)[)\]])[^)\]]*[)\]]/giu, " ");
  const topics = topicsOf(bare);
  if (topics.includes(undefined)) return senseOfEnds(wordsOf(bare), topics);
  const sense = senseOfTopics(new Set(topics.filter((topic) => topic !== "filler") as Topic[]));
  if (sense.meaning !== "quantity") return sense;
  const words = wordsOf(bare);
  if (/\b(per (unit|pack|case)|pack (qty|quantity))\b/.test(words.join(" ")))
    return { meaning: "other", rank: 0 };
  return SOLD.has(words.at(-1) ?? "") ? { meaning: "quantity", rank: 6 } : sense;
}

/**
 * Databases write `Sales[Quantity]` or `order/customer/name`. Where every name is such a path,
 * this gives the part of each that says what it holds: its end, and what a bare "name" belongs to.
 */
export function withoutPaths(labels: string[]): string[] {
  const paths = labels.map((label) => label.split(/(?<=\S)[[/.](?=\p{L})|\]$/u).filter(Boolean));
  const namesDates = (path: string[]) =>
    /^(date|day|month|time|calendar)$/.test(senseOf(path.at(-1) ?? "").meaning);
  if (paths.some((path) => path.length < 2) || !paths.some(namesDates)) return labels;
  const root = paths.every((path) => path[0] === paths[0]?.[0]) ? 1 : 0;
  return paths.map((path) => {
    const isBare = topicsOf(path.at(-1) ?? "").every(
      (topic) => topic === "label" || topic === "code" || topic === "filler",
    );
    return path
      .slice(root)
      .slice(isBare ? -2 : -1)
      .join(" ");
  });
}

const NEAR_TOTAL = new Set<Topic | undefined>([
  ...(["total", "average", "filler", "gross", "amount", "sold", "quantity"] as const),
  ...(["calendar", "day", "month", "year", "product", "receipt"] as const),
]);

const isTotal = (topic?: Topic) => topic === "total" || topic === "average";

const TOTAL_WORD = new RegExp(
  [...topicOfWord.keys()].filter((word) => isTotal(topicOfWord.get(word))).join("|"),
);

/** Spares a million receipt numbers or customers from being split into words. */
export function mayHoldTotal(text: string): boolean {
  return TOTAL_WORD.test(fold(text));
}

/**
 * For a label with a word such as "total": what is being totalled, as folded words. That is empty
 * for `Grand total` or `Total March 2024`, and `"bread"` for `Bread Total`.
 */
export function totalled(label: string): string | undefined {
  if (label.length > LONGEST_NAME || !mayHoldTotal(label)) return undefined;
  const words = wordsOf(label);
  if (!words.some((word) => topicsOfWord(word).some(isTotal))) return undefined;
  const rest = words.filter(
    (word) => word !== "for" && !topicsOfWord(word).every((topic) => NEAR_TOTAL.has(topic)),
  );
  // "Dim" abbreviates dimanche, but dim sum is lunch.
  const isWhen = (word: string) => /^\d+$/.test(word) || (isCalendarWord(word) && word !== "dim");
  return rest.every(isWhen) ? "" : rest.join(" ");
}

/** For a name such as `Bread sold` or `Qty Jan 2024`: the rest of it, and what its outer word means. */
export function splitMeasure(name: string): { rest: string; meaning: Meaning } | undefined {
  const last = /^(.+?)[\s_:(-]+(\p{L}+)\)?$/u.exec(name.slice(0, LONGEST_NAME)) ?? [];
  const first = /^(\p{L}+)[\s_:-]+(.+)$/u.exec(name.slice(0, LONGEST_NAME)) ?? [];
  return [
    { rest: last[1] ?? "", meaning: senseOf(last[2] ?? "").meaning },
    { rest: first[2] ?? "", meaning: senseOf(first[1] ?? "").meaning },
  ].find(({ meaning }) => ["quantity", "amount", "money", "stock", "flow"].includes(meaning));
}

function isCalendarWord(word: string): boolean {
  return monthNumbers.has(word) || weekdayNumbers.has(word);
}

/** `Mon`, `March`, `Week 3`, `Q1`, `d_12`, `14/03`: a period with no full date. */
export function isPeriodLabel(label: string): boolean {
  if (/^\d\d?[./-]\d\d?\.?$/.test(label)) return true;
  const words = wordsOf(label.slice(0, LONGEST_NAME));
  const named = words.filter((word) => !/^\d+$/.test(word));
  const isUnit = (word: string) =>
    /^[dwmqt]$|^fy$/.test(word) ||
    ["calendar", "day", "month", "year"].includes(topicOfWord.get(word) ?? "");
  const isNumbered = named.length < words.length;
  return (
    named.length > 0 &&
    named.every((word) => isCalendarWord(word) || word === "feira" || (isNumbered && isUnit(word)))
  );
}

/** Among months or weekdays, a label such as `Q1`, `Week 3` or `2024` stands for their sum. */
export function subtotalTest(labels: string[]): (label: string) => boolean {
  const isNamed = (label: string) => wordsOf(label).some(isCalendarWord) && isPeriodLabel(label);
  const areNamed = 2 * labels.filter(isNamed).length > labels.length;
  return (label) =>
    areNamed && !isNamed(label) && (isPeriodLabel(label) || /^(19|20)\d\d$/.test(label));
}
