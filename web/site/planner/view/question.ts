import type { Hint, Reading } from "dro-bas/data";
import { button, type Child, html } from "../../../kit/dom.ts";
import type { Period } from "../settings/settings.ts";
import type { FileOptions } from "../shop/shop.ts";
import { noun, remark } from "../words/phrases.ts";
import type { Question } from "../worker/protocol.ts";
import { link, prompt, salesDateField } from "./controls.ts";

const asking = (question: string, ...answers: Child[]) =>
  html(
    "div",
    { class: "question", role: "group", "aria-label": "A question about the file" },
    html("p", {}, html("strong", {}, question)),
    ...answers,
  );

/** The readings of an ambiguous file, side by side. */
export function askQuestion(
  { question, readings }: Question,
  choose: (options: FileOptions) => void,
  cancel: Child,
): HTMLElement {
  const card = ({ examples, label, options }: Reading) =>
    html(
      "div",
      { class: "card" },
      button(label, () => choose(options), { class: "primary" }),
      html(
        "ul",
        {},
        ...examples.map(({ text, meaning }) =>
          html("li", {}, html("code", {}, text), ` → ${meaning}`),
        ),
      ),
    );
  return asking(question, html("div", { class: "readings" }, ...readings.map(card)), cancel);
}

/** For a till's summary of one day, which names no date. */
export function askForDate(
  period: Period,
  likely: string,
  choose: (date: string) => void,
  cancel: Child,
): HTMLElement {
  let date = likely;
  const field = salesDateField(period, likely, (chosen) => {
    date = chosen;
  });
  const add = button("Add these sales", () => choose(date), { class: "primary" });
  const question = `This file has no dates. Which ${noun(period)} is it from?`;
  return asking(question, html("div", { class: "row answer" }, field, add), cancel);
}

/** Offers to move the file's days to the shop's. */
export function offerCorrection(
  hint: Hint,
  correct: (options: FileOptions) => void,
  showCorrections: () => void,
): HTMLElement {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const offer =
    hint.code === "utc"
      ? timeZone !== "UTC" &&
        link(`Use ${timeZone.replaceAll("_", " ")} time`, () => correct({ timeZone }))
      : link(`Start the day at ${hint.value}`, () => correct({ dayStarts: hint.value }));
  const other = hint.code === "utc" ? "Choose a time zone" : "Choose another time";
  return prompt(remark(hint.message).brief, offer, link(other, showCorrections));
}
