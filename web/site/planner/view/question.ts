import type { Hint, Reading } from "dro-bas/data";
import { button, type Child, html } from "../../../kit/dom.ts";
import type { FileOptions } from "../shop/shop.ts";
import { remark } from "../words/phrases.ts";
import type { Question } from "../worker/protocol.ts";
import { link, prompt } from "./controls.ts";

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
      html(
        "ul",
        {},
        ...examples.map(({ text, meaning }) =>
          html("li", {}, html("code", {}, text), " is ", html("strong", {}, meaning)),
        ),
      ),
      button(label, () => choose(options), { class: "primary" }),
    );
  return html(
    "div",
    { class: "question", role: "group", "aria-label": "A question about the file" },
    html("p", {}, html("strong", {}, question), " The file itself does not say."),
    html("div", { class: "readings" }, ...readings.map(card)),
    cancel,
  );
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
  return prompt(
    { brief: remark(hint.message).brief, advice: "" },
    offer,
    link(other, showCorrections),
  );
}
