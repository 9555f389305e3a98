import { button, type Child } from "../../../kit/dom.ts";
import { percent } from "../../../kit/format.ts";
import type { Plan } from "../planning/plan.ts";
import { defaultSettings, type Settings, settingsOf } from "../settings/settings.ts";
import { counted, periodDate, weekday } from "../words/phrases.ts";
import { headline, notice } from "./controls.ts";

const TOO_MANY_REFUNDS = 0.1;

const say = (brief: string, advice: string, action?: Child) =>
  notice(headline({ brief, advice }), action);

/** Points out the products that still have the price and the cost that the page came with. */
function examplePrices({ lines }: Plan, settings: Settings): Child {
  const { price, unitCost } = defaultSettings();
  const planned = lines.filter(({ outcome }) => outcome);
  const { length } = planned.filter(({ name }) => {
    const own = settings.products.get(name);
    const terms = settingsOf(name, settings);
    const unset = own?.price === undefined && own?.unitCost === undefined;
    return unset && terms.price === price && terms.unitCost === unitCost;
  });
  const whose = length < planned.length ? ` for ${counted(length, "product")}` : "";
  return (
    length > 0 &&
    say(
      `The price and the cost${whose} are only examples.`,
      "Put in your own: the order depends on them.",
    )
  );
}

/** What could mislead about the plan as a whole. */
export function planNotices(
  plan: Plan,
  settings: Settings,
  chooseDay: (day: string) => void,
): Child[] {
  const { period, date, staleSince, nextOpenDay, learnt, negativeShare } = plan;
  return [
    negativeShare > TOO_MANY_REFUNDS &&
      say(
        `This may not be a file of sales: ${percent(negativeShare)} of its figures are negative.`,
        "They count as 0 here. Check which columns were read.",
      ),
    date &&
      nextOpenDay &&
      say(
        `You seem to be closed on ${weekday(date)}s.`,
        "The file’s recent weeks have none. If you will open, learn from all days, under “More settings”.",
        button(`Plan ${weekday(nextOpenDay)} instead`, () => chooseDay(nextOpenDay)),
      ),
    learnt.periods === 0 && say("The file has no sales before this day.", "Choose a later one."),
    date &&
      learnt.periods > 1 &&
      learnt.basis === "few-weekdays" &&
      say(
        `The file has too few ${weekday(date)}s, so all days stand in.`,
        `If ${weekday(date)}s are busier or slower than the rest, allow for that yourself.`,
      ),
    staleSince &&
      say(
        `The latest sales are from ${periodDate(period, staleSince)}.`,
        "The plan assumes that trade has not changed since. A newer export would be better.",
      ),
    examplePrices(plan, settings),
  ];
}
