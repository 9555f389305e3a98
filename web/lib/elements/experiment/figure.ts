import type { Dro } from "dro-bas";
import { html } from "../../../kit/dom.ts";
import { drawChart, drawSwatch } from "../../../kit/frontier/chart.ts";
import { methods } from "../../../kit/frontier/methods.ts";
import { distinct, type Panel, panelsOf, type Shown } from "../../../kit/frontier/panels.ts";
import { notesOn, verdicts } from "../../../kit/frontier/sentences.ts";
import { Inspector } from "./inspector.ts";

function panelView() {
  const title = html("p", { class: "title" });
  const inspector = new Inspector();
  const caption = html("figcaption");
  const root = html("figure", { class: "panel" }, title, inspector.root, caption);
  return { root, title, inspector, caption };
}

function captionOf(dro: Dro, panel: Panel): HTMLElement[] {
  return verdicts(dro, panel).map(({ claim, rest }) =>
    html("p", {}, html("strong", {}, claim), rest),
  );
}

/** The legend, a panel for each N, and notes on what is missing from them. */
export class Figure {
  readonly legend = html("ul", { class: "legend", "aria-label": "Methods" });
  readonly panels = html("div", { class: "panels" });
  readonly notes = html("div", { class: "notes" });
  readonly #views: ReturnType<typeof panelView>[] = [];
  readonly #dro: Dro;
  #panels: Panel[] = [];

  constructor(dro: Dro) {
    this.#dro = dro;
  }

  show(shown: Shown): void {
    this.#panels = shown.rows.length > 0 ? panelsOf(shown.rows) : [];
    this.legend.replaceChildren(
      ...distinct(shown.rows.map((row) => row.method)).map((method) =>
        html("li", {}, drawSwatch(method), methods[method].name),
      ),
    );
    this.notes.replaceChildren(
      ...notesOn(shown).map((note) => html("p", { class: "notice" }, note)),
    );
    for (const view of this.#views.splice(this.#panels.length)) view.root.remove();
    for (const [index, panel] of this.#panels.entries()) {
      this.#views[index] ??= panelView();
      const view = this.#views[index];
      if (!view.root.isConnected) this.panels.append(view.root);
      view.title.textContent = panel.title;
      view.caption.replaceChildren(...captionOf(this.#dro, panel));
    }
    this.redraw();
  }

  /** Draws the panels at their present width. */
  redraw(): void {
    // A hidden element has no width, and is redrawn when it gets one.
    const width = Math.max(200, this.#views[0]?.root.clientWidth ?? 0);
    const height = Math.round(Math.min(380, Math.max(280, width * 0.88)));
    for (const [index, panel] of this.#panels.entries()) {
      this.#views[index]?.inspector.show(panel, drawChart(panel, width, height));
    }
  }
}
