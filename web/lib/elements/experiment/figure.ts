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

function captionOf(panel: Panel): HTMLElement[] {
  return verdicts(panel).map(({ claim, converse }, index) => {
    const start = index === 0 ? [html("strong", {}, claim), " on both mean and variance"] : [claim];
    return html("p", {}, ...start, "; ", html("span", { class: "converse" }, `${converse}.`));
  });
}

/** The legend, a panel for each N, and notes on what is missing from them. */
export class Figure {
  readonly legend = html("ul", { class: "legend", "aria-label": "Methods" });
  readonly panels = html("div", { class: "panels" });
  readonly notes = html("div", { class: "notes" });
  readonly #views: ReturnType<typeof panelView>[] = [];
  #shown: Shown = { rows: [] };

  show(shown: Shown): void {
    this.#shown = shown;
    this.legend.replaceChildren(
      ...distinct(shown.rows.map((row) => row.method)).map((method) =>
        html("li", {}, drawSwatch(method), methods[method].name),
      ),
    );
    this.notes.replaceChildren(
      ...notesOn(shown).map((note) => html("p", { class: "notice" }, note)),
    );
    this.redraw();
  }

  /** Draws the panels at their present width. */
  redraw(): void {
    const panels = this.#shown.rows.length > 0 ? panelsOf(this.#shown.rows) : [];
    for (const view of this.#views.splice(panels.length)) view.root.remove();
    while (this.#views.length < panels.length) {
      const view = panelView();
      this.#views.push(view);
      this.panels.append(view.root);
    }
    // A hidden element has no width, and is redrawn when it gets one.
    const width = Math.max(200, this.#views[0]?.root.clientWidth ?? 0);
    const height = Math.round(Math.min(380, Math.max(280, width * 0.88)));
    panels.forEach((panel, index) => {
      const view = this.#views[index];
      if (!view) return;
      view.title.textContent = panel.title;
      view.inspector.show(panel, drawChart(panel, width, height));
      view.caption.replaceChildren(...captionOf(panel));
    });
  }
}
