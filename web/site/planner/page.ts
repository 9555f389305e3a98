import { downloadCsv } from "../shell/csv.ts";
import { coalesce } from "./coalesce.ts";
import { planFileName, planToCsv } from "./plan-csv.ts";
import { addDays, localDay } from "./planning/calendar.ts";
import { SettingsStore, STORAGE_KEY } from "./settings/store.ts";
import { backtestReport } from "./view/backtest-view.ts";
import { byId, failure, redraw } from "./view/controls.ts";
import { watchForFiles } from "./view/file-input.ts";
import { FilePanel } from "./view/file-panel.ts";
import { askAboutGaps } from "./view/file-summary.ts";
import { PlanView } from "./view/plan-view.ts";
import { openPriceList } from "./view/price-list.ts";
import { ProductDialog } from "./view/product-dialog.ts";
import type { ChangeSettings } from "./view/product-fields.ts";
import { showSettings, showStoreFault } from "./view/settings-panel.ts";
import { PlannerWorker } from "./worker/client.ts";
import type { FileSummary } from "./worker/summary.ts";

const worker = new PlannerWorker();
const store = new SettingsStore(() => localStorage);
const dayInput = byId<HTMLInputElement>("day");

/** The file that the worker holds. An answer about any other is dropped. */
let file: FileSummary | undefined;
let day = addDays(localDay(new Date()), 1);
let backtests = 0;

const setBusy = (id: string, busy: boolean) => byId(id).setAttribute("aria-busy", String(busy));

const change: ChangeSettings = (edit) => {
  store.change(edit);
  applySettings();
};

const productDialog = new ProductDialog(change);

const planView = new PlanView({
  chooseDay,
  openProduct(name) {
    productDialog.open(name, store.settings);
    updateProduct();
  },
});

const filePanel = new FilePanel(worker, () => store.settings, {
  onReading() {
    file = undefined;
    backtests += 1;
    setBusy("plan", true);
    setBusy("backtest", true);
  },
  onUnread() {
    byId("planner").hidden = true;
    redraw(byId("file-gaps"));
    redraw(byId("backtest-report"));
    planView.reset();
  },
  onRead(summary) {
    file = summary;
    byId("day-field").hidden = summary.period !== "day";
    showSettings(store.settings, summary.period, change);
    applySettings();
  },
});

const computePlan = coalesce(async () => {
  const [planned, settings] = [file, structuredClone(store.settings)];
  if (!planned) return;
  const plan = await worker.run("plan", { day, settings }).catch((error: Error) => error);
  if (planned !== file) return;
  byId("planner").hidden = false;
  if (plan instanceof Error) return planView.fail(plan);
  planView.show(plan, settings);
  redraw(byId("file-gaps"), ...askAboutGaps(planned, plan.quietDates, store.settings, change));
});

async function updatePlan(): Promise<void> {
  setBusy("plan", true);
  await computePlan();
  setBusy("plan", !file);
}

const updateProduct = coalesce(async () => {
  const { name } = productDialog;
  if (!file || name === undefined) return;
  try {
    productDialog.show(await worker.run("detail", { name, day, settings: store.settings }));
  } catch (error) {
    productDialog.fail(error);
  }
});

async function updateBacktest(): Promise<void> {
  if (!file) return;
  const run = ++backtests;
  const progress = byId<HTMLProgressElement>("backtest-progress");
  setBusy("backtest", true);
  const report = await worker
    .run("backtest", { settings: store.settings }, (done) => {
      progress.value = done;
    })
    .then(
      (backtest) => backtestReport(backtest, "Backtest"),
      (error) => [failure(error)],
    );
  if (run !== backtests) return;
  redraw(byId("backtest-report"), ...report);
  setBusy("backtest", false);
}

function applySettings(): void {
  showStoreFault(store);
  filePanel.refresh();
  updateProduct();
  updatePlan();
  updateBacktest();
}

/** For settings that did not come from the fields on show. */
function adoptSettings(): void {
  byId<HTMLDialogElement>("prices").close();
  byId<HTMLDialogElement>("product").close();
  if (file) showSettings(store.settings, file.period, change);
  applySettings();
}

function chooseDay(chosen: string): void {
  day = chosen;
  if (dayInput.value !== day) dayInput.value = day;
  updatePlan();
}

const onClick = (id: string, action: () => void) => byId(id).addEventListener("click", action);

watchForFiles((chosen) => filePanel.open(chosen));

onClick("sample", async () => {
  try {
    const csv = await worker.run("sample", { lastDay: localDay(new Date()) });
    filePanel.open(new File([csv], "Synthetic sample: an invented bakery"));
  } catch (error) {
    redraw(byId("page-notices"), failure(error));
  }
});

// Leaving a field to press one of these may itself have changed the plan, so they wait for it.
onClick("download", async () => {
  await updatePlan();
  const { plan } = planView;
  if (plan && file) downloadCsv(planFileName(plan), planToCsv(plan));
});

onClick("print", async () => {
  await updatePlan();
  print();
});

onClick("open-prices", () => {
  openPriceList(planView.plan?.lines.map(({ name }) => name) ?? [], store.settings, change);
});

onClick("forget", () => {
  if (!confirm("Forget all prices and settings saved in this browser?")) return;
  store.forget();
  adoptSettings();
});

dayInput.value = day;
dayInput.addEventListener("input", () => dayInput.validity.valid && chooseDay(dayInput.value));
dayInput.addEventListener("blur", () => {
  dayInput.value = day;
});

// Another tab saved: without this, the next change here would write over its work.
addEventListener("storage", ({ key }) => {
  if (key !== STORAGE_KEY && key !== null) return;
  store.load();
  adoptSettings();
});

showStoreFault(store);
