import { load } from "dro-bas";
import { html } from "../../kit/dom.ts";
import { downloadCsv } from "../shell/csv.ts";
import { download } from "../shell/download.ts";
import { figureSvg } from "./figure-svg.ts";
import { writeLink } from "./link.ts";
import { paper } from "./paper.ts";
import { part } from "./part.ts";
import { resultsCsv, seedsCsv } from "./results-csv.ts";
import type { Run } from "./run.ts";
import { epsilonTable, rowTable, timeTable, totalAtPaperTimes } from "./tables.ts";

const fileName = ({ settings }: Run) => `dro-bas-${settings.preset}`;

/** What the page makes of a run besides its figure: the tables and the downloads. */
export class Results {
  readonly #csv = part<HTMLButtonElement>("download-csv");
  readonly #seeds = part<HTMLButtonElement>("download-seeds");
  readonly #svg = part<HTMLButtonElement>("download-svg");
  readonly #fold = part<HTMLDetailsElement>("rows-fold");
  #run: Run | undefined;
  #problem: string | undefined;

  constructor() {
    this.#csv.addEventListener("click", () => {
      if (!this.#run) return;
      const { rows, seeds, settings } = this.#run;
      downloadCsv(`${fileName(this.#run)}.csv`, resultsCsv(rows, seeds, writeLink(settings)));
    });
    this.#seeds.addEventListener("click", () => {
      const run = this.#run;
      if (run)
        downloadCsv(`${fileName(run)}-seeds.csv`, seedsCsv(run.rows, writeLink(run.settings)));
    });
    this.#svg.addEventListener("click", async () => {
      const run = this.#run;
      if (run) download(`${fileName(run)}.svg`, figureSvg(await load(), run), "image/svg+xml");
    });
    this.#fold.addEventListener("toggle", () => this.#listRows());
  }

  /**
   * Without a run there is nothing to save, and no number of an earlier one stays on show.
   * `problem` is why there is no run.
   */
  show(run?: Run, problem?: string): void {
    const changesTables = run?.result || this.#run?.result || problem !== this.#problem;
    this.#problem = problem;
    this.#run = run;
    this.#csv.disabled = this.#svg.disabled = !run;
    this.#seeds.disabled = !run?.rows.some((row) => "perSeed" in row);
    this.#seeds.title = run && this.#seeds.disabled ? "This run has too many seeds to keep." : "";
    const reported = run && paper[run.settings.preset];
    if (run) {
      part("paper-machine").hidden = !reported;
      part("paper-differs").hidden = !reported || run.settings.edits.size === 0;
    }
    if (!changesTables) return;
    const result = run?.result;
    this.#fill("epsilons-table", result && epsilonTable(result, reported));
    this.#fill("times-table", result && timeTable(result, reported));
    part("paper-total").textContent = result && reported ? totalAtPaperTimes(result, reported) : "";
    this.#listRows();
  }

  /** An emptied table keeps its height, so that the page does not jump at each rerun. */
  #fill(id: string, table: HTMLElement | undefined): void {
    const place = part(id);
    place.style.minHeight = table ? "" : `${place.offsetHeight}px`;
    const excuse = this.#problem ?? "Shown when a run finishes.";
    place.replaceChildren(table ?? html("p", { class: "hint" }, excuse));
  }

  #listRows(): void {
    const result = this.#run?.result;
    if (this.#fold.open) this.#fill("rows-table", result && rowTable(result.rows));
  }
}
