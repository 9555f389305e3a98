import "dro-bas/elements";
import { button, html } from "../../kit/dom.ts";

const CONFIRMATION_MS = 2000;

/** Where the clipboard is closed, as on plain http, the text is selected for the reader to copy. */
async function copy(code: Element): Promise<string> {
  try {
    await navigator.clipboard.writeText(`${code.textContent}\n`);
    return "Copied";
  } catch {
    getSelection()?.selectAllChildren(code);
    return "Selected";
  }
}

function copier(label: string, code: () => Element): HTMLButtonElement {
  const control = button(
    label,
    async () => {
      control.textContent = await copy(code());
      setTimeout(() => control.replaceChildren(label), CONFIRMATION_MS);
    },
    { "aria-live": "polite" },
  );
  return control;
}

/** Shows and copies the tag that embeds a figure as the reader has left it. */
function tagCopier(figure: Element, bar: Element): HTMLButtonElement {
  const tag = html("code", { class: "tag" });
  return copier("Copy tag", () => {
    tag.textContent = figure.outerHTML;
    bar.after(tag);
    return tag;
  });
}

for (const listing of document.querySelectorAll<HTMLElement>("[data-snippet]")) {
  const bar = listing.previousElementSibling as Element;
  const figure = document.querySelector(`dro-${listing.dataset.snippet?.split(".")[0]}`);
  if (figure) bar.append(tagCopier(figure, bar));
  bar.append(copier("Copy code", () => listing));
}
