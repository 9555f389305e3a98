import { type Item, itemsOf, planOptions, replayOptions, usualDate } from "./order/items.ts";
import { changeProduct, type ProductSettings, type Settings } from "./settings/settings.ts";
import { SettingsStore, STORAGE_KEY } from "./settings/store.ts";
import { localDay } from "./shop/calendar.ts";
import { type EntryChange, withEntries } from "./shop/entries.ts";
import { lastDate, type Shop } from "./shop/shop.ts";
import { ShopStore } from "./shop/store.ts";
import type { Job } from "./worker/protocol.ts";

/**
 * - `"edited"`: by a field on show, which needs no redrawing.
 * - `"replaced"`: by anything else, so that every field may be out of date.
 * - `"stored"`: only what is saved has changed.
 */
type Change = "edited" | "replaced" | "stored";

const CLOCK_CHECK_MS = 60_000;

/** The shop and the settings in use. Every change to them goes through here, and is saved. */
export class Session {
  readonly settingsStore = new SettingsStore(() => localStorage);
  readonly shopStore = new ShopStore(() => this.#followOtherTab());
  today = localDay(new Date());
  shop: Shop | undefined;
  /** Whether `shop` is the one kept on this device, and not a sample or a file opened alone. */
  remembered = false;
  /** What another tab last did to the remembered shop. */
  otherTab: "changed" | "erased" | undefined;
  #chosenDay: string | undefined;
  /** A last period that looked unfinished, and that the person says was whole. */
  #finished: string | undefined;
  #items: Item[] | undefined;
  readonly #listeners: ((change: Change) => void)[] = [];

  constructor() {
    // Another tab saved: without this, the next change here would write over its work.
    addEventListener("storage", ({ key }) => {
      if (key !== STORAGE_KEY && key !== null) return;
      this.settingsStore.load();
      this.#tell("replaced");
    });
    // A page that was left open overnight must not go on showing yesterday's order.
    const turnDay = () => {
      const today = localDay(new Date());
      if (today === this.today) return;
      this.today = today;
      this.chooseDay(undefined);
    };
    document.addEventListener("visibilitychange", turnDay);
    addEventListener("focus", turnDay);
    setInterval(turnDay, CLOCK_CHECK_MS);
  }

  get settings(): Settings {
    return this.settingsStore.settings;
  }

  /** The first day of the period to order for; `null` without dates. */
  get date(): string | null {
    if (!this.shop) return null;
    const chosen = this.shop.sales.period === "day" ? this.#chosenDay : undefined;
    return chosen ?? usualDate(this.shop, this.settings, this.today);
  }

  get items(): Item[] {
    this.#items ??= this.shop ? itemsOf(this.shop, this.settings, this.date) : [];
    return this.#items;
  }

  /** What the worker needs for the order, or for a replay of some of the products. */
  job(shop: Shop, replayed?: readonly Item[]): Job {
    const { settings } = this;
    const options = replayed
      ? replayOptions(replayed, settings)
      : planOptions(shop, this.items, settings, this.date);
    if (this.#finished && this.#finished === lastDate(shop.sales)) options.lastPeriod = "finished";
    return { marks: shop.marks, daysWithoutRows: settings.daysWithoutRows, options };
  }

  listen(listener: (change: Change) => void): void {
    this.#listeners.push(listener);
  }

  changeSettings(edit: (settings: Settings) => void, change: Change = "edited"): void {
    this.settingsStore.change(edit);
    this.#tell(change);
  }

  set(values: Partial<Settings>, change?: Change): void {
    this.changeSettings((settings) => Object.assign(settings, values), change);
  }

  setProduct(name: string, own: ProductSettings): void {
    this.changeSettings((settings) => changeProduct(settings, name, own));
  }

  changeShop(edit: (shop: Shop) => Shop, change: Change = "edited"): void {
    if (this.shop) this.#use(edit(this.shop), change);
  }

  /** Records stock, or an order of the person's own, for the date being planned. */
  enter(...changes: Omit<EntryChange, "date">[]): void {
    const { date } = this;
    this.changeShop((shop) =>
      withEntries(
        shop,
        changes.map((each) => ({ ...each, date })),
      ),
    );
  }

  chooseDay(day: string | undefined): void {
    this.#chosenDay = day;
    this.#tell("edited");
  }

  countLastPeriod(): void {
    this.#finished = this.shop && lastDate(this.shop.sales);
    this.#tell("edited");
  }

  open(shop: Shop | undefined, remembered: boolean): void {
    this.remembered = remembered;
    this.#use(shop, "replaced");
  }

  /** Opens the shop that is kept on this device, if there is one. */
  async recall(): Promise<void> {
    await this.shopStore.load();
    const { saved } = this.shopStore;
    if (saved) this.open(saved, true);
    else this.#tell("stored");
  }

  /** Keeps the shop in use on this device. Only `replace` lets it take another's place. */
  async remember(replace: boolean): Promise<void> {
    if (!this.shop) return;
    this.remembered = true;
    // Asks the browser not to clear it when space runs short. It is free to say no.
    navigator.storage?.persist?.().catch(() => {});
    await this.shopStore.save(this.shop, replace);
    this.#tell("stored");
  }

  /** Erases the stored shop. The one in use stays until the page is left. */
  async forgetShop(): Promise<void> {
    this.remembered = false;
    await this.shopStore.erase();
    this.#tell("stored");
  }

  /** Saves these, whatever was stored before. */
  replaceSettings(settings: Settings): void {
    this.settingsStore.settings = settings;
    this.settingsStore.overwrite();
    this.#tell("replaced");
  }

  forgetSettings(): void {
    this.settingsStore.forget();
    this.#tell("replaced");
  }

  #use(shop: Shop | undefined, change: Change): void {
    if (shop?.sales !== this.shop?.sales) this.#chosenDay = undefined;
    this.shop = shop;
    this.otherTab = undefined;
    if (shop && this.remembered && shop !== this.shopStore.saved) {
      this.shopStore.save(shop).then(() => this.#tell("stored"));
    }
    this.#tell(change);
  }

  async #followOtherTab(): Promise<void> {
    const { shop, shopStore } = this;
    // Unsaved work is never dropped: saving it finds the conflict, and the person settles that.
    const unsaved = this.remembered && shop !== shopStore.saved;
    const mayFollow = () => !unsaved && shop === this.shop;
    await shopStore.load(() => !this.remembered || mayFollow());
    if (this.remembered && !mayFollow()) return this.remember(false);
    if (this.remembered || !this.shop) {
      this.remembered = Boolean(shopStore.saved);
      this.shop = shopStore.saved ?? shop;
      this.otherTab = shopStore.saved ? "changed" : shop && "erased";
    }
    this.#tell(this.shop === shop ? "stored" : "replaced");
  }

  #tell(change: Change): void {
    if (change !== "stored") this.#items = undefined;
    for (const listener of this.#listeners) listener(change);
  }
}
