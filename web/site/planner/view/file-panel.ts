import { button } from "../../../kit/dom.ts";
import type { Settings } from "../settings/settings.ts";
import type { PlannerWorker } from "../worker/client.ts";
import type { FileOptions } from "../worker/protocol.ts";
import type { FileSummary } from "../worker/summary.ts";
import { byId, failure, redraw } from "./controls.ts";
import { corrections } from "./corrections.ts";
import { askQuestion, describeFile } from "./file-summary.ts";

export interface FileEvents {
  /** The worker no longer holds the sales that it held. */
  onReading(): void;
  onRead(summary: FileSummary): void;
  onUnread(): void;
}

/** Reads the person's file, says what was understood, and reads it again when they correct that. */
export class FilePanel {
  readonly #worker: PlannerWorker;
  readonly #settings: () => Settings;
  readonly #events: FileEvents;
  #file: File | undefined;
  #options: FileOptions = {};
  /** The options of the last reading that worked. */
  #workingOptions: FileOptions | undefined;
  #missing: Settings["daysWithoutRows"] | undefined;
  #readings = 0;

  constructor(worker: PlannerWorker, settings: () => Settings, events: FileEvents) {
    this.#worker = worker;
    this.#settings = settings;
    this.#events = events;
  }

  open(file: File): void {
    this.#file = file;
    this.#workingOptions = undefined;
    byId("file-name").textContent = file.name;
    byId("plan-source").textContent = file.name;
    byId("file").hidden = false;
    byId("file-corrections").hidden = true;
    byId("drop-zone").classList.add("compact");
    redraw(byId("file-summary"));
    this.#events.onUnread();
    this.#read({});
  }

  /** Reads the file again if the settings that bear on reading have changed. */
  refresh(): void {
    if (this.#missing !== this.#settings().daysWithoutRows) this.#read(this.#options);
  }

  async #read(options: FileOptions): Promise<void> {
    const file = this.#file;
    if (!file) return;
    const reading = ++this.#readings;
    const progress = byId<HTMLProgressElement>("file-progress");
    this.#options = options;
    this.#missing = this.#settings().daysWithoutRows;
    this.#events.onReading();
    progress.removeAttribute("value");
    progress.hidden = false;

    const input = { file, options: { ...options, missing: this.#missing } };
    const result = await this.#worker
      .run("read", input, (done) => progress.setAttribute("value", String(done)))
      .catch((error: Error) => error);
    if (reading !== this.#readings) return;
    progress.hidden = true;

    if (result instanceof Error) this.#showFailure(result);
    else if ("question" in result) {
      const question = askQuestion(result, (answer) =>
        this.#retry({ ...options, ...answer.options }),
      );
      redraw(byId("file-summary"), question);
      this.#events.onUnread();
    } else this.#showSummary(result, options);
  }

  /** For a button that is about to vanish, and would take the keyboard's place with it. */
  #retry(options: FileOptions): void {
    byId("file-name").focus({ preventScroll: true });
    this.#read(options);
  }

  #showFailure(error: Error): void {
    const working = this.#workingOptions;
    const goBack = working && button("Undo that change", () => this.#retry(working));
    redraw(byId("file-summary"), failure(error), goBack);
    this.#events.onUnread();
  }

  #showSummary(summary: FileSummary, options: FileOptions): void {
    this.#workingOptions = options;
    redraw(byId("file-summary"), ...describeFile(summary));
    redraw(byId("correction-fields"), ...corrections(summary, options, (next) => this.#read(next)));
    byId("file-corrections").hidden = false;
    this.#events.onRead(summary);
  }
}
