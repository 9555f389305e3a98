import type { Explanation, Line } from "dro-bas/plan";
import { type Child, html } from "../../../kit/dom.ts";
import { significant } from "../../../kit/format.ts";
import type { Session } from "../session.ts";
import type { Period } from "../settings/settings.ts";
import { withSellOuts } from "../shop/marks.ts";
import * as words from "../words/lines.ts";
import { counted, money, nearDate, noun, sentences } from "../words/phrases.ts";
import { demandChart, historyChart, profitChart } from "./charts.ts";
import { hint, link, news, numberTable, prompt } from "./controls.ts";
import { markBox } from "./days-dialog.ts";

const SIDE_BY_SIDE = 640;
const GAP = 24;

const terms = (className: string, entries: [string, string][]) =>
  html(
    "dl",
    { class: className },
    ...entries.map(([term, text]) => html("div", {}, html("dt", {}, term), html("dd", {}, text))),
  );

/** Marks every period that sold exactly `level` as sold out, or takes all such marks back. */
function sellOutLink({ name }: Line, level: number | null, session: Session): Child {
  const unit = noun(session.shop?.sales.period ?? "row");
  const label = level === null ? "Unmark them" : `Mark those ${unit}s as sold out`;
  return (
    session.shop?.sales.dates &&
    session.settings.model === "forecast" &&
    link(label, () => session.changeShop((shop) => withSellOuts(shop, name, level)))
  );
}

export function productOutcome(line: Line, period: Period, session: Session): Child[] {
  const marked = session.shop?.marks.filter(
    ({ kind, name, value }) => kind === "soldOut" && name === line.name && value,
  );
  const notes = line.notes.map((note) =>
    prompt(note.message, note.code === "sold-out" && sellOutLink(line, note.level, session)),
  );
  if (marked?.length) {
    const count = counted(marked.length, noun(period));
    notes.push(news(`You marked ${count} as sold out.`, sellOutLink(line, null, session)));
  }
  if (line.order === null || line.demand === null) return notes;
  const { order, demand, carried, covers } = line;
  return [
    terms("figures", [
      ["Order", words.orderText(order, line)],
      ["Chance of selling out", words.chanceText(line.sellOutChance)],
      ["Expected profit", money(line.expectedProfit)],
      ["Worst plausible", money(line.worstProfit)],
    ]),
    html(
      "p",
      { class: "why" },
      sentences(
        `${sentences("Expect to sell about", words.amount(demand.mean), words.coverText(line, period).replace("for", "in"))}.`,
        `Four times in five, it will be ${words.rangeText(demand).replace("–", " to ")}.`,
        // The effects are those of one period. The week ahead has the others.
        line.terms.cover === 1 && words.whyText(line.effects, covers?.from ?? null),
        carried > 0 && `Your stock provides ${words.amount(carried)}.`,
        order === 0 &&
          carried === 0 &&
          notes.length === 0 &&
          !line.suggested &&
          "At these prices, even the smallest order is not worth the risk.",
        words.overruleText(line),
      ),
    ),
    ...notes,
  ];
}

function weekAhead({ ahead, period, line }: Explanation, session: Session): Child {
  const promotable = session.settings.model === "forecast" && period !== "row";
  const rows = ahead.map(({ date, forecast, effects }, step) => {
    const when = date ? nearDate(period, date) : `${counted(step + 1, noun(period))} on`;
    const box =
      promotable && date && markBox("", { date, kind: "promotion", name: line.name }, session);
    if (box) {
      const name = `Promotion on ${when}`;
      Object.assign(box.querySelector("input") ?? {}, { name, ariaLabel: name });
    }
    return [
      html("span", {}, when, html("small", {}, words.whyText(effects, date))),
      forecast
        ? html(
            "span",
            {},
            words.amount(forecast.mean),
            html("small", {}, words.rangeText(forecast)),
          )
        : "–",
      ...(promotable ? [box] : []),
    ];
  });
  const heads = [period === "day" ? "The week ahead" : "Ahead", "Forecast"];
  const table = numberTable([...heads, ...(promotable ? ["Promotion"] : [])], rows);
  table.classList.add("ahead");
  return ahead.some(({ forecast }) => forecast) && table;
}

export function productEvidence(
  explanation: Explanation,
  session: Session,
  width: number,
): Child[] {
  const looksBack = session.settings.model === "look-back";
  return [
    explanation.past.some(({ sold }) => sold !== null) &&
      historyChart(explanation, looksBack, width),
    weekAhead(explanation, session),
  ];
}

/** The call that gives the same order, to run against the package. */
function script(problem: object): string {
  const source = (value: unknown) =>
    JSON.stringify(value)
      .replace(/"(\w+)":/g, " $1: ")
      .replace(/}$/, " }");
  const fields = Object.entries(problem).map(([key, value]) => `  ${key}: ${source(value)},`);
  return ["dro.solve({", ...fields, "});"].join("\n");
}

export function productMathematics(explanation: Explanation, width: number): Child[] {
  const { line, problem, period, demands, outcomes } = explanation;
  const { posterior, model } = line;
  if (!problem || !model) return [hint("This product has no order to explain.")];
  const each = width < SIDE_BY_SIDE ? width : Math.floor((width - GAP) / 2);
  const parameters = Object.entries(posterior?.params ?? {}).map(
    ([key, value]) => `${key} ${significant(Number(value), 4)}`,
  );
  return [
    hint(words.modelText(model, line.figures, period)),
    html(
      "div",
      { class: "charts" },
      demands.length > 0 && demandChart(explanation, each),
      outcomes.length > 0 && profitChart(explanation, each),
    ),
    posterior &&
      terms("workings", [
        ["Posterior", parameters.join(", ")],
        ["Smallest tolerance ε", significant(posterior.epsilonMin, 4)],
        ["KL radius", significant(problem.radius, 4)],
      ]),
    hint("With no stock in hand and no budget, this call to the package gives the plan’s order."),
    html("pre", {}, script(problem)),
  ];
}
