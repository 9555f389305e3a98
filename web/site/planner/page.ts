import { html } from "../../kit/dom.ts";
import { isPriceList } from "./order/price-list.ts";
import { Session } from "./session.ts";
import type { Sales } from "./shop/shop.ts";
import { isShopFile } from "./shop/shop-file.ts";
import { BacktestView } from "./view/backtest-view.ts";
import { basics } from "./view/basics.ts";
import { byId, closeDialogs, dialog, failure, link, news, onClick } from "./view/controls.ts";
import { daysDialog } from "./view/days-dialog.ts";
import { watchForFiles } from "./view/file-input.ts";
import { Intake } from "./view/intake.ts";
import { OrderView } from "./view/order-view.ts";
import { PricesDialog } from "./view/prices-dialog.ts";
import { ProductDialog } from "./view/product-dialog.ts";
import { showSales } from "./view/sales-section.ts";
import { settingsDialog } from "./view/settings-dialog.ts";
import { loadShopFile, rememberOffer, storagePanel } from "./view/storage.ts";
import { typedDay } from "./view/typed-day.ts";
import { PlannerWorker } from "./worker/client.ts";

/** A larger file is not read twice to see whether it is a price list. */
const LARGEST_PRICE_LIST = 1_000_000;

const worker = new PlannerWorker();
/** A replay is long, and must neither hold up the order nor displace what was learnt for it. */
const replayer = new PlannerWorker();
const session = new Session();

const intake = new Intake(session, worker);
const productDialog = new ProductDialog(session, worker, replayer);
const orderView: OrderView = new OrderView(session, worker, (name) =>
  productDialog.open(name, orderView.order),
);
const backtestView = new BacktestView(session, replayer);
const showBasics = basics(session);

/** The products as the order lists them. */
function sorted() {
  const place = new Map(orderView.order?.rows.map(({ name }, index) => [name, index]));
  return session.items.toSorted((a, b) => (place.get(a.name) ?? 0) - (place.get(b.name) ?? 0));
}

const pricesDialog = new PricesDialog(session, sorted);
daysDialog(session);
settingsDialog(session);
storagePanel(session, () => intake.say(news("Everything is erased.")));
typedDay(session, sorted, (done, undo) => {
  const takeBack = () => {
    undo();
    intake.say();
  };
  intake.say(news(done, link("Undo", takeBack), rememberOffer()));
});

function suggest(list: string, names: Iterable<string>): void {
  byId(list).replaceChildren(...[...names].map((value) => html("option", { value })));
}

/** The sales that the order on show was made from. */
let shown: Sales | undefined;

function showOtherSales(sales: Sales | undefined): void {
  shown = sales;
  document.body.classList.toggle("planning", Boolean(sales));
  byId("planner").hidden = byId("file").hidden = !sales;
  byId("open-days").hidden = !sales?.dates;
  if (!sales) closeDialogs();
  orderView.clear();
  backtestView.clear();
  showSales(session);
  suggest("product-names", sales?.series.map(({ name }) => name) ?? []);
}

async function updateOrder(): Promise<void> {
  if (!(await orderView.update())) return;
  showSales(session, orderView.order);
  suggest("supplier-names", new Set(session.items.map(({ terms }) => terms.supplier)));
  productDialog.update(orderView.order);
}

session.listen((change) => {
  if (change === "stored") return;
  if (session.shop?.sales !== shown) showOtherSales(session.shop?.sales);
  showBasics();
  backtestView.update(updateOrder());
});

const recalled = session.recall().then(() => document.body.classList.remove("starting"));

/** A file may be sales, a price list or a copy of a shop, wherever it was dropped. */
async function receive([file, another]: readonly File[]): Promise<void> {
  if (!file) return;
  if (another) throw new Error("Drop one file at a time, the oldest sales first.");
  const adding = dialog("add").open;
  await recalled;
  if (await isShopFile(file)) {
    closeDialogs();
    const loaded = await loadShopFile(file, session);
    return intake.say(loaded && news("Your shop is loaded.", rememberOffer()));
  }
  if (pricesDialog.isOpen || file.size <= LARGEST_PRICE_LIST) {
    const rows = await worker.run("rows", { file }).catch((error: Error) => error);
    if (pricesDialog.isOpen) return pricesDialog.take(rows);
    closeDialogs();
    if (Array.isArray(rows) && isPriceList(rows)) {
      if (session.shop) return pricesDialog.take(rows);
      throw new Error("That is a price list. Bring your sales first, and then this file.");
    }
  }
  closeDialogs();
  intake.open(file, adding || session.remembered ? "add" : "alone");
}

watchForFiles((files) =>
  receive(files).catch((error) => {
    closeDialogs();
    intake.say(failure(error));
  }),
);
onClick("sample", () => recalled.then(() => intake.openSample()));
