import { html } from "../../kit/dom.ts";
import { drawChart } from "../../kit/frontier/chart.ts";
import { panelsOf } from "../../kit/frontier/panels.ts";
import { seedCount } from "../../kit/frontier/sentences.ts";
import type { Run } from "./run.ts";

const CHART_HEIGHT = 188;

/** The first panel, small, for a screen that cannot hold the figure and the settings at once. */
export class Preview {
  readonly #root: HTMLElement;
  #run: Run | undefined;
  #problem = "";

  constructor(root: HTMLElement) {
    this.#root = root;
    new ResizeObserver(() => this.#draw()).observe(root);
  }

  /** `problem` is why there is no run. */
  show(run?: Run, problem = "No run to preview"): void {
    this.#problem = problem;
    this.#run = run;
    this.#draw();
  }

  #draw(): void {
    const width = this.#root.clientWidth;
    if (width === 0) return;
    const [panel] = this.#run ? panelsOf(this.#run.rows) : [];
    if (!this.#run || !panel) {
      this.#root.replaceChildren(html("p", {}, this.#problem));
      return;
    }
    this.#root.replaceChildren(
      html("p", {}, `Preview: ${panel.title}, ${seedCount(this.#run.seeds)}`),
      drawChart(panel, width, CHART_HEIGHT).drawing,
    );
  }
}
