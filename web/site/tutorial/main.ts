import "dro-bas/elements";
import { button, html } from "../../kit/dom.ts";
import { fillInAddress } from "../shell/address.ts";
import { unfoldContentsFrom } from "../shell/contents.ts";
import { download } from "../shell/download.ts";
import { figureSvg } from "./figure-svg.ts";

const CONFIRMATION_MS = 2000;

/** Where the clipboard is closed, as on plain http, the text is shown selected, to copy by hand. */
function copier(label: string, textOf: () => string, { shown = false } = {}): HTMLButtonElement {
  const copy = html("code", { class: "copy" });
  const control = button(label, onPress, { "aria-live": "polite" });
  async function onPress() {
    copy.textContent = textOf();
    if (shown) control.parentElement?.after(copy);
    try {
      await navigator.clipboard.writeText(`${copy.textContent}\n`);
      control.textContent = "Copied";
    } catch {
      control.parentElement?.after(copy);
      getSelection()?.selectAllChildren(copy);
      control.textContent = "Selected";
    }
    setTimeout(() => control.replaceChildren(label), CONFIRMATION_MS);
  }
  return control;
}

function downloader(figure: Element, title: string): HTMLButtonElement {
  const save = () => download(`${figure.localName}.svg`, figureSvg(figure, title), "image/svg+xml");
  const control = button("Download SVG", save, { disabled: true });
  figure.addEventListener("dro-change", () => control.removeAttribute("disabled"));
  return control;
}

unfoldContentsFrom("78rem");
fillInAddress();

for (const figure of document.querySelectorAll("figure > :first-child")) {
  const title = figure.closest("section")?.querySelector("h2")?.textContent ?? "";
  const tag = copier("Copy tag", () => figure.outerHTML, { shown: true });
  figure.after(html("div", { class: "row tools" }, tag, downloader(figure, title)));
}

for (const snippet of document.querySelectorAll(".snippet")) {
  const textOf = () =>
    snippet.querySelector("dro-code")?.code ?? snippet.querySelector("pre")?.textContent ?? "";
  snippet.querySelector(".row")?.append(copier("Copy code", textOf));
}
