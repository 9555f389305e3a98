import {
  type Check,
  isFlag,
  isRecord,
  isText,
  listOf,
  oneOf,
  optional,
  orNull,
  parseJson,
  shaped,
  type Unreadable,
  versionFault,
} from "../checks.ts";
import { productChecks, readSettings, storedSettings } from "../settings/format.ts";
import { defaultSettings, inRange, ranges, type Settings } from "../settings/settings.ts";
import { isIsoDay } from "./calendar.ts";
import { EXTRAS, type Sales, type Shop } from "./shop.ts";

const FORMAT = "dro-bas.planner.shop";

/** Of the file and of the browser's store. Raise it with any change, and keep reading the earlier. */
export const VERSION = 1;

const figures = listOf(orNull(Number.isFinite));
const allOptional = (checks: Record<string, Check>) =>
  Object.fromEntries(Object.entries(checks).map(([key, check]) => [key, optional(check)]));

const isShop = shaped({
  sales: shaped({
    title: isText,
    period: oneOf(...Object.keys(defaultSettings().lookBack)),
    dates: orNull(listOf(isIsoDay)),
    series: listOf(
      shaped({
        name: isText,
        values: figures,
        ...allOptional({
          promotion: listOf(oneOf(0, 1, null)),
          price: figures,
          soldOut: listOf(orNull(isFlag)),
          formerly: listOf(isText),
          refunds: Number.isInteger,
          suggested: shaped(allOptional(productChecks)),
        }),
      }),
    ),
    drivers: listOf(shaped({ name: isText, values: figures })),
    absent: oneOf(0, null),
    recipe: shaped({ columns: listOf(shaped({ name: isText, kind: isText })), options: isRecord }),
  }),
  marks: listOf(
    shaped({
      date: isIsoDay,
      kind: oneOf("closed", "driver", "promotion", "soldOut"),
      name: isText,
      value: Number.isFinite,
    }),
  ),
  entries: listOf(
    shaped({
      date: orNull(isIsoDay),
      kind: oneOf("onHand", "onOrder", "order"),
      name: isText,
      value: (value) => inRange(value, ranges.amount),
    }),
  ),
});

function isInStep({ period, dates, series, drivers }: Sales): boolean {
  const rows = (dates ?? series[0]?.values)?.length;
  const arrays = [
    ...[...series, ...drivers].map(({ values }) => values),
    ...series.flatMap((product) => EXTRAS.map((key) => product[key])),
  ];
  return (
    series.length > 0 &&
    new Set(series.map(({ name }) => name)).size === series.length &&
    (period === "row") === (dates === null) &&
    (dates ?? []).every((date, row) => date > (dates?.[row - 1] ?? "")) &&
    arrays.every((values) => !values || values.length === rows)
  );
}

/** A shop is taken whole or not at all: part of a history would give a wrong order in silence. */
export function readShop(version: unknown, stored: unknown): Shop | Unreadable {
  if (version !== VERSION) return versionFault(version, VERSION);
  return isShop(stored) && isInStep((stored as Shop).sales) ? (stored as Shop) : "damaged";
}

/** Everything that the page knows, as one file. */
export const shopFile = (shop: unknown, settings: Settings, version: unknown = VERSION): string =>
  JSON.stringify({ format: FORMAT, version, settings: storedSettings(settings), shop });

export async function isShopFile(file: Blob): Promise<boolean> {
  const start = await file.slice(0, 200).text();
  return start.trimStart().startsWith("{") && start.includes(`"${FORMAT}"`);
}

const REFUSALS = {
  damaged: "This copy of a shop is damaged or cut short, so nothing was loaded from it.",
  newer:
    "This copy of a shop is from a newer version of this page. Reload the page, and try again.",
};

export function readShopFile(text: string): { shop: Shop; settings: Settings } {
  const stored = parseJson(text);
  if (!isRecord(stored)) throw new Error(REFUSALS.damaged);
  const shop = readShop(stored.version, stored.shop);
  if (typeof shop === "string") throw new Error(REFUSALS[shop]);
  const { settings, fault } = readSettings(stored.settings);
  if (fault) throw new Error(REFUSALS[fault]);
  return { shop, settings };
}
