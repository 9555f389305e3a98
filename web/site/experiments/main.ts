import "dro-bas/elements";
import type { ExperimentProgress, ExperimentResult } from "dro-bas";
import { button, html } from "../../kit/dom.ts";
import { throttle } from "../../kit/throttle.ts";
import { describe, programFor } from "./describe.ts";
import type { Field } from "./fields.ts";
import { Form } from "./form.ts";
import { holdStill } from "./hold-still.ts";
import { LinkError, readLink, writeLink } from "./link.ts";
import { part } from "./part.ts";
import { isPreset, type Preset, presets } from "./presets.ts";
import { Preview } from "./preview.ts";
import { Results } from "./results.ts";
import type { Run } from "./run.ts";
import { edited, fieldAt, type Settings, toConfig } from "./settings.ts";

/** While a slider moves, each run gets this many milliseconds to show something. */
const RERUN_PAUSE = 300;
const FIGURE_1 = "#figure-1";

const figure = part("figure");
const results = new Results();
const preview = new Preview(part("preview"));

/** What the form shows, and what the figure was last given: a rerun may be pending. */
let settings = readLink("");
let running = settings;
/** The last field that was edited while the experiment could run, if it is a choice. */
let lastChoice: Field | undefined;

const rerun = throttle(() => {
  history.replaceState(null, "", `#${writeLink(settings)}`);
  run();
}, RERUN_PAUSE);

const form = new Form(part("settings"), (field, text) => {
  const before = writeLink(settings);
  settings = edited(settings, field, text);
  if (writeLink(settings) === before) return;
  const isChoice = field.variants || field.kind === "methods";
  if (part("run-problem").hidden) lastChoice = isChoice ? field : undefined;
  if (field.variants) form.show(settings);
  rerun();
});

const setsButton = button("Figure 1", () => {
  location.hash = FIGURE_1;
});
part("in-paper").append(setsButton);

const presetButtons = Object.keys(presets)
  .filter(isPreset)
  .map((preset) => {
    const element = button(presets[preset].name, () => choose({ preset, edits: new Map() }));
    part(preset === "normal" || preset === "truncatedNormal" ? "in-paper" : "beyond").append(
      element,
    );
    return { preset, element };
  });

/** Figure 1 is no experiment, so it takes the place of the run, its settings and its tables. */
function select(chosen: Preset | null): void {
  setsButton.setAttribute("aria-pressed", String(chosen === null));
  for (const { preset, element } of presetButtons) {
    element.setAttribute("aria-pressed", String(preset === chosen));
  }
  for (const id of ["sheet", "controls", "run-tables"]) part(id).hidden = chosen === null;
  part("figure-1-sheet").hidden = chosen !== null;
  part("link-problem").hidden = true;
}

function run(): void {
  running = settings;
  select(settings.preset);
  part("about").textContent = describe(settings);
  part("program").textContent = programFor(settings);
  part<HTMLButtonElement>("reset").disabled = settings.edits.size === 0;
  part("copied").textContent = "";
  part("run-problem").hidden = true;
  form.clearErrors();
  results.show();
  // Removed first, so that the same settings run afresh too.
  figure.removeAttribute("config");
  figure.setAttribute("config", JSON.stringify(toConfig(settings)));
}

function open(next: Settings): void {
  settings = next;
  lastChoice = undefined;
  form.show(settings);
  run();
}

function choose(next: Settings): void {
  const hash = `#${writeLink(next)}`;
  if (hash !== location.hash) history.pushState(null, "", hash);
  open(next);
}

/** A link that cannot be read stays in the address bar, where it can be mended or passed on. */
function followLink(): void {
  if (location.hash === FIGURE_1) {
    select(null);
    return;
  }
  try {
    open(readLink(location.hash.slice(1)));
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    open(readLink(""));
    part("link-problem").textContent =
      `This link cannot be followed. ${error.message} Below is the paper’s Figure 2 instead.`;
    part("link-problem").hidden = false;
  }
}

async function copyLink(): Promise<void> {
  history.replaceState(null, "", `#${writeLink(settings)}`);
  try {
    await navigator.clipboard.writeText(location.href);
    part("copied").textContent = "Copied.";
  } catch {
    // There is no clipboard over plain HTTP, or without permission.
    part("copied").textContent = "Copy the link from the address bar.";
  }
}

function onFigure<Detail>(type: string, listener: (detail: Detail) => void): void {
  figure.addEventListener(type, (event) => listener((event as CustomEvent<Detail>).detail));
}

function show(run?: Run, problem?: string): void {
  results.show(run, problem);
  preview.show(run, problem);
}

onFigure<ExperimentProgress>("dro-progress", ({ rows, done }) =>
  show({ settings: running, rows, seeds: done }),
);

onFigure<{ result: ExperimentResult }>("dro-change", ({ result }) =>
  show({ settings: running, rows: result.rows, seeds: toConfig(running).seeds, result }),
);

onFigure<{ field: string | null; message: string }>("dro-error", ({ field, message }) => {
  // A choice that does not fit the rest is blamed where it was made.
  const named = field ? fieldAt(running, field) : undefined;
  const culprit = lastChoice && (named?.variants || !named) ? lastChoice : named;
  if (culprit) form.showError(culprit, message);
  part("run-problem").replaceChildren(html("strong", {}, "This experiment cannot run. "), message);
  part("run-problem").hidden = false;
  show(undefined, `This experiment cannot run. ${message}`);
});

// The figure starts once it is in view, so a reload must not land below it.
history.scrollRestoration = "manual";
holdStill(part("controls"), part("sheet"));
part("reset").addEventListener("click", () => choose({ ...settings, edits: new Map() }));
part("copy-link").addEventListener("click", copyLink);
addEventListener("hashchange", followLink);
followLink();
