import "dro-bas/elements";
import { html } from "../../kit/dom.ts";
import { fillInAddress } from "../shell/address.ts";
import { unfoldContentsFrom } from "../shell/contents.ts";
import { type Match, search } from "./search.ts";

const MOST_MATCHES = 10;

const form = document.querySelector("search form") as HTMLFormElement;
const field = form.querySelector("input") as HTMLInputElement;
const status = document.querySelector("search [role=status]") as HTMLElement;
const results = document.querySelector("search ol") as HTMLElement;

function itemOf({ href, page, heading, excerpt: [before, word, after] }: Match): HTMLElement {
  const title = html("a", { href }, page === heading ? page : `${page} › ${heading}`);
  return html("li", {}, title, html("p", { class: "hint" }, before, html("mark", {}, word), after));
}

function countOf({ length }: Match[]): string {
  if (length > MOST_MATCHES) return `The best ${MOST_MATCHES} of ${length} sections`;
  return ["Nothing found", "1 section"][length] ?? `${length} sections`;
}

async function showMatches(): Promise<void> {
  const loaded = await import("manual:passages").catch(() => undefined);
  const matches = search(loaded?.default ?? [], field.value);
  results.replaceChildren(...matches.slice(0, MOST_MATCHES).map(itemOf));
  const count = field.value.trim() && countOf(matches);
  status.textContent = loaded
    ? count
    : "The search could not be loaded. Reload the page to try again.";
}

field.addEventListener("input", showMatches);
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  await showMatches();
  results.querySelector("a")?.click();
});

unfoldContentsFrom("56rem");
fillInAddress();
