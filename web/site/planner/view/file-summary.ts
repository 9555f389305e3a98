import type { Reading } from "dro-bas/data";
import { button, type Child, html } from "../../../kit/dom.ts";
import type { Settings } from "../settings/settings.ts";
import { counted, dateSpan, listed, noun, periodDate, shortDate } from "../words/phrases.ts";
import type { Question } from "../worker/protocol.ts";
import type { FileSummary } from "../worker/summary.ts";
import { notice, radios } from "./controls.ts";
import type { ChangeSettings } from "./product-fields.ts";

/** The reader's note on days without rows, which `askAboutGaps` puts as a question. */
const GAP_NOTE = /^[\d,]+ \w+ ha(s|ve) no rows/;

export function describeFile({ names, period, periods, span, notes }: FileSummary): Child[] {
  const when = span ? `, ${dateSpan(period, span)}` : ", with no dates, taken as oldest first";
  const points = [
    `${names.length > 1 ? "The products are" : "The product is"} ${listed(names, (name) => `“${name}”`)}.`,
    ...notes.filter((note) => !GAP_NOTE.test(note)),
  ];
  return [
    html(
      "p",
      { class: "understood" },
      `${counted(names.length, "product")} over ${counted(periods, noun(period))}${when}.`,
    ),
    html("ul", { class: "hint" }, ...points.map((point) => html("li", {}, point))),
  ];
}

/** Both readings of an ambiguous file, side by side. */
export function askQuestion({ question, readings }: Question, choose: (reading: Reading) => void) {
  const card = (reading: Reading) =>
    html(
      "div",
      { class: "card" },
      html(
        "ul",
        {},
        ...reading.examples.map(({ text, meaning }) =>
          html("li", {}, html("code", {}, text), " is ", html("strong", {}, meaning)),
        ),
      ),
      button(reading.label, () => choose(reading), { class: "primary" }),
    );
  return html(
    "div",
    { class: "question", role: "group", "aria-label": "A question about the file" },
    html("p", {}, html("strong", {}, question), " The file itself does not say."),
    html("div", { class: "readings" }, ...readings.map(card)),
  );
}

/** Asks whether the shop was closed on the days that show no trade. */
export function askAboutGaps(
  { source, period }: FileSummary,
  quietDates: string[],
  settings: Settings,
  change: ChangeSettings,
): Child[] {
  const { missingDates } = source;
  const missing = listed(missingDates, (date) => periodDate(period, date));
  return [
    missingDates.length > 0 &&
      notice(
        radios(
          "days-without-rows",
          `The file has no rows for ${counted(missingDates.length, noun(period))}: ${missing}.`,
          [
            ["closed", "We were closed"],
            ["zero", "We were open and sold nothing"],
          ],
          settings.daysWithoutRows,
          (daysWithoutRows) => change((current) => Object.assign(current, { daysWithoutRows })),
        ),
      ),
    quietDates.length > 0 &&
      notice(
        radios(
          "quiet-days",
          `Next to nothing was sold on ${counted(quietDates.length, "day")}: ${listed(quietDates, shortDate)}.`,
          [
            ["counted", "Count as normal trade"],
            ["closed", "Leave out: closed, or only part of a day"],
          ],
          settings.quietDays,
          (quietDays) => change((current) => Object.assign(current, { quietDays })),
        ),
      ),
  ];
}
