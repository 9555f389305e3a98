import type { ExperimentConfig, ExperimentProgress } from "dro-bas";
import { button, html } from "../../../kit/dom.ts";
import { fixed } from "../../../kit/format.ts";
import { duration, seedCount } from "../../../kit/frontier/sentences.ts";
import { throttle } from "../../../kit/throttle.ts";
import { element, type Host } from "../base/definition.ts";
import { attributes, configOf } from "./attributes.ts";
import styles from "./experiment.css?raw";
import { Figure } from "./figure.ts";

/** Between redraws of a run, in milliseconds: the page stays free for the visitor meanwhile. */
const REDRAW_PAUSE = 120;
/** Verdicts pair the methods seed by seed. Past this, or the library's limit, they go unpaired. */
const MOST_PAIRED_SEEDS = 5000;

type ExperimentHost = Host<typeof attributes, "dro-change" | "dro-progress">;

/** Runs one experiment at a time, and shows how far it has come. */
class Runner {
  readonly #host: ExperimentHost;
  readonly #figure: Figure;
  readonly #bar = html("progress", { "aria-label": "Seeds finished", value: 0 });
  /** Only the outcome is a live region, since a screen reader would read out every count. */
  readonly #count = html("span");
  readonly #outcome = html("span", { role: "status" });
  readonly #button = button("Stop", () => (this.#running ? this.#stop() : this.#start()));
  #config: ExperimentConfig | undefined;
  #running: AbortController | undefined;
  #progress: ExperimentProgress | undefined;

  constructor(host: ExperimentHost) {
    this.#host = host;
    this.#figure = new Figure(host.dro);
    const status = html("p", { class: "status" }, this.#count, this.#outcome);
    const { legend, panels, notes } = this.#figure;
    const controls = html("div", { class: "run" }, status, this.#button);
    host.root.append(html("div", { class: "toolbar" }, legend, controls), this.#bar, panels, notes);
    host.onResize(() => this.#figure.redraw());
    host.signal.addEventListener("abort", () => this.cancel());
  }

  run(config: ExperimentConfig): void {
    this.#config = config;
    this.#start();
  }

  cancel(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  #start(): void {
    this.cancel();
    if (!this.#config) return;
    const running = new AbortController();
    this.#running = running;
    this.#follow(this.#config, running.signal).catch((error) => {
      if (running.signal.aborted) return;
      this.cancel();
      this.#host.fail(error);
    });
  }

  async #follow(config: ExperimentConfig, signal: AbortSignal): Promise<void> {
    this.#progress = undefined;
    this.#bar.value = 0;
    this.#setState("starting", "Starting…");
    const redraw = throttle(() => signal.aborted || this.#showProgress(), REDRAW_PAUSE);
    // Begins with a pause, since the noise of the first seed or two would make a rerun flicker.
    redraw();
    const onProgress = (progress: ExperimentProgress) => {
      if (signal.aborted) return;
      this.#progress = progress;
      this.#bar.value = progress.done / progress.total;
      this.#setState("running", `${fixed(progress.done)} of ${seedCount(progress.total)}`);
      if (progress.done < progress.total) redraw();
      else this.#host.emit("dro-progress", { config, ...progress });
    };
    const run = (perSeed: boolean) =>
      this.#host.dro.runExperiment({ perSeed, ...config }, { signal, onProgress });
    const result = await run(config.seeds <= MOST_PAIRED_SEEDS).catch((error) => {
      if (error?.field === "perSeed") return run(false);
      throw error;
    });
    if (signal.aborted) return;
    this.#figure.show(result);
    this.cancel();
    const { solves, totalMs } = result.timings;
    this.#bar.value = 1;
    this.#setState(
      "finished",
      `${seedCount(config.seeds)}, ${fixed(solves)} solves in ${duration(totalMs)}`,
    );
    this.#host.emit("dro-change", { config, result });
  }

  #showProgress(): void {
    if (!this.#progress) return;
    this.#figure.show(this.#progress);
    this.#host.emit("dro-progress", { config: this.#config, ...this.#progress });
  }

  #stop(): void {
    this.cancel();
    const { done, total } = this.#progress ?? {};
    if (done) this.#showProgress();
    else this.#figure.show({ rows: [] });
    const when = done && total ? `after ${fixed(done)} of ${seedCount(total)}` : "before any seed";
    this.#setState("stopped", `Stopped ${when}`);
  }

  #setState(state: "starting" | "running" | "stopped" | "finished", text: string): void {
    const busy = this.#running !== undefined;
    this.#host.root.dataset.state = state;
    this.#count.textContent = busy ? text : "";
    this.#outcome.textContent = busy ? "" : text;
    // A new text node under a pressed pointer would swallow the click.
    const label = busy ? "Stop" : "Run again";
    if (this.#button.textContent !== label) this.#button.textContent = label;
  }
}

export const experiment = element({
  tag: "dro-experiment",
  attributes,
  events: ["dro-change", "dro-progress"],
  styles: [styles],
  start(host) {
    const runner = new Runner(host);
    return (settings) => {
      runner.cancel();
      runner.run(configOf(settings));
    };
  },
});
