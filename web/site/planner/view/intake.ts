import { type Child, html } from "../../../kit/dom.ts";
import { nextSalesDate } from "../order/items.ts";
import { SAMPLE_TITLE, sampleShop } from "../sample.ts";
import type { Session } from "../session.ts";
import { changeProduct, heirsOf } from "../settings/settings.ts";
import { addSales, findMismatch } from "../shop/merge.ts";
import { type FileOptions, isLog, newShop, type Sales, type Shop } from "../shop/shop.ts";
import { additionText, mismatchText } from "../words/files.ts";
import { listed, type Remark } from "../words/phrases.ts";
import type { PlannerWorker } from "../worker/client.ts";
import type { ReadFile } from "../worker/protocol.ts";
import { byId, failure, hint, link, news, onClick, prompt, redraw } from "./controls.ts";
import { corrections } from "./corrections.ts";
import { askForDate, askQuestion, offerCorrection } from "./question.ts";
import { rememberOffer } from "./storage.ts";

/** What is to become of a file: added to the sales in use, or opened in their place. */
type Purpose = "add" | "alone" | "sample";

/** A file that is in use, and can still be corrected or taken back. */
interface Taken {
  read: ReadFile;
  /** What was in use before it. */
  before: Shop | undefined;
  /** The sales that it led to. Once others are in use, it is too late to change. */
  result: Sales;
  added: boolean;
}

/** The reader's note on days without rows, which the page puts as a question. */
const GAP_NOTE = /^[\d,]+ \w+ ha(s|ve) no rows/;

/** Reads the person's sales files, asks what it must, and puts them to use. */
export class Intake {
  readonly #session: Session;
  readonly #worker: PlannerWorker;
  #file: File | undefined;
  #purpose: Purpose = "alone";
  /** What the person said that an undated file is the sales of. */
  #date: string | undefined;
  #taken: Taken | undefined;
  #readings = 0;

  constructor(session: Session, worker: PlannerWorker) {
    this.#session = session;
    this.#worker = worker;
    session.listen(() => {
      if (this.#taken && this.#taken.result !== session.shop?.sales) this.say();
    });
    onClick("plan-source", () => byId("file-corrections").toggleAttribute("open", true));
  }

  open(file: File, purpose: Purpose): void {
    this.say();
    this.#file = file;
    this.#purpose = purpose;
    this.#date = undefined;
    this.#read({});
  }

  async openSample(): Promise<void> {
    try {
      const csv = await this.#worker.run("sample", { today: this.#session.today });
      this.open(new File([csv], SAMPLE_TITLE), "sample");
    } catch (error) {
      this.say(failure(error));
    }
  }

  /** Ends all dealings with the latest file, and shows `children` above the order. */
  say(...children: Child[]): void {
    this.#taken = undefined;
    this.#readings += 1;
    byId("file-progress").hidden = byId("file-corrections").hidden = true;
    redraw(byId("file-notes"));
    redraw(byId("intake"), ...children);
    if (children.length > 0) scrollTo(0, 0);
  }

  async #read(options: FileOptions): Promise<void> {
    const file = this.#file as File;
    const reading = ++this.#readings;
    const progress = byId<HTMLProgressElement>("file-progress");
    const isFirst = !this.#taken && Object.keys(options).length === 0;
    const recipe =
      isFirst && this.#purpose === "add" ? this.#session.shop?.sales.recipe : undefined;
    progress.removeAttribute("value");
    progress.hidden = false;
    if (isFirst) scrollTo(0, 0);
    const onProgress = (done: number) => progress.setAttribute("value", String(done));
    const result = await this.#worker
      .run("read", { file, options, recipe }, { onProgress })
      .catch((error: Error) => error);
    if (reading !== this.#readings) return;
    progress.hidden = true;
    if ("sales" in result) return this.#dateAndTake(result);
    const answer = (more: FileOptions) => this.#read({ ...options, ...more });
    const cancel = this.#cancel();
    if (!(result instanceof Error)) return this.#interrupt(askQuestion(result, answer, cancel));
    this.#interrupt(failure(result), cancel && hint("The order below has not changed. ", cancel));
  }

  #cancel(): Child {
    const taken = this.#taken;
    if (taken) return link("Undo that change", () => this.#take(taken.read));
    return this.#session.shop && link("Never mind", () => this.say());
  }

  #interrupt(...children: Child[]): void {
    redraw(byId("intake"), html("p", { class: "file-title" }, this.#file?.name), ...children);
    byId("intake").focus();
  }

  /** One undated figure for each product can be added to a history, once its date is known. */
  #dateAndTake(read: ReadFile): void {
    const { shop, settings, today } = this.#session;
    const { sales } = read;
    const isSummary = !sales.dates && sales.series[0]?.values.length === 1;
    const likely =
      isSummary && this.#purpose === "add" && shop && nextSalesDate(shop, settings, today);
    if (!likely) return void this.#take(read);
    const { period } = shop.sales;
    const takeAs = (date: string) => {
      this.#date = date;
      this.#take({ ...read, sales: { ...sales, period, dates: [date] } });
    };
    if (this.#date) takeAs(this.#date);
    else this.#interrupt(askForDate(period, likely, takeAs, this.#cancel()));
  }

  #take(read: ReadFile): void {
    const session = this.#session;
    const { shop: current, remembered } = session;
    const again = this.#taken;
    const before = again ? again.before : current;
    const earlier = before?.sales.title === SAMPLE_TITLE ? undefined : before;
    const mismatch = earlier && findMismatch(earlier.sales, read.sales);
    const undo = () =>
      session.open(before, session.remembered || before === session.shopStore.saved);
    const instead = (label: string, purpose: Purpose) =>
      link(label, () => {
        undo();
        this.#purpose = purpose;
        this.#take(read);
      });

    // A correction keeps what the person has marked and counted since.
    const onto = (shop: Shop) => (again && current ? { ...current, sales: shop.sales } : shop);
    const adding = this.#purpose === "add" && earlier;
    const addition =
      adding && !mismatch ? addSales(onto(earlier), read.sales, isLog(read.source)) : undefined;
    const isSample = this.#purpose === "sample";
    const shop =
      addition?.shop ??
      onto(isSample ? sampleShop(read.sales, session.today) : newShop(read.sales));
    // Only the person's own word lets a file take the place of a remembered history.
    const stays = remembered && (Boolean(addition) || again?.added === false);
    this.#taken = undefined;
    const inherited = this.#carrySettingsOver(read.sales);
    if (again?.added && !addition) undo();
    session.open(shop, stays);
    this.#taken = { read, before, result: shop.sales, added: Boolean(addition) };

    // The button that was pressed is now below the order, where a keyboard would carry on from.
    if (!again) byId("intake").focus({ preventScroll: true });
    this.#describe(
      read,
      addition &&
        news(
          additionText(addition),
          link("Undo", undo),
          instead("Open it on its own", "alone"),
          rememberOffer(),
        ),
      adding && mismatch && prompt(mismatchText(mismatch), link("Undo", undo)),
      this.#purpose === "alone" &&
        earlier &&
        news(
          "This file is open on its own.",
          !mismatch && instead("Add it to the earlier sales", "add"),
          link("Undo", undo),
        ),
      inherited && news(inherited),
    );
  }

  #carrySettingsOver({ series }: Sales): Remark | undefined {
    const heirs = heirsOf(this.#session.settings, series);
    if (heirs.length === 0) return undefined;
    this.#session.changeSettings((settings) => {
      for (const { name, from } of heirs)
        changeProduct(settings, name, settings.products.get(from) ?? {});
    });
    const pairs = listed(heirs, ({ name, from }) => `“${name}” from “${from}”`);
    return { brief: "Your settings were carried over:", advice: `${pairs}. Check their prices.` };
  }

  #describe(read: ReadFile, ...outcome: Child[]): void {
    const { notes, source, options } = read;
    const fold = byId<HTMLDetailsElement>("file-corrections");
    const offers = source.hints.map((found) =>
      offerCorrection(
        found,
        (more) => this.#read({ ...options, ...more }),
        () => {
          fold.open = true;
          fold
            .querySelector<HTMLElement>(`[data-option=${found.option}] :is(input, select)`)
            ?.focus();
        },
      ),
    );
    redraw(byId("intake"), ...outcome, ...offers);
    const points = notes.filter((note) => !GAP_NOTE.test(note));
    redraw(byId("file-notes"), ...points.map((point) => html("li", {}, point)));
    redraw(byId("correction-fields"), ...corrections(read, (next) => this.#read(next)));
    fold.hidden = false;
  }
}
