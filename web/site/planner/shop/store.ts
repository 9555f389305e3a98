import { deleteDB, type IDBPDatabase, openDB } from "idb";
import type { Unreadable } from "../checks.ts";
import type { Shop } from "./shop.ts";
import { readShop, VERSION } from "./shop-file.ts";

/** Of the database, and of the channel on which tabs tell each other that they have saved. */
const NAME = "dro-bas.planner";
const STORE = "shop";

/** Each has a record of its own, so that counting stock does not write the sales again. */
const PARTS = ["sales", "marks", "entries"] as const;

/** Why the shop is not being saved. `"conflict"`: another tab saved since this one last looked. */
export type ShopFault = Unreadable | "full" | "refused" | "conflict";

/** Keeps one shop in IndexedDB. It writes only over what it has itself read or written. */
export class ShopStore {
  fault: ShopFault | undefined;
  /** What the store holds, if it could be read. */
  saved: Shop | undefined;
  /** What it holds, if it could not. */
  unread: { version: unknown; shop: unknown } | undefined;
  /** Changes with every write, by any tab. */
  #revision: unknown;
  #queue: Promise<unknown> = Promise.resolve();
  readonly #tabs = new BroadcastChannel(NAME);

  constructor(onOtherTab: () => void) {
    this.#tabs.addEventListener("message", onOtherTab);
  }

  get isEmpty(): boolean {
    return !this.saved && !this.unread;
  }

  /** What was read is dropped if it is no longer `wanted` by the time it comes. */
  load(wanted = () => true): Promise<void> {
    return this.#inTurn(async () => {
      // Opening a database makes it, and nothing is to be stored until the person asks.
      const exists = (await indexedDB.databases?.())?.some(({ name }) => name === NAME) ?? true;
      const [revision, version, sales, marks, entries] = exists
        ? await withDatabase((database) => {
            const { store } = database.transaction(STORE);
            return Promise.all(["revision", "version", ...PARTS].map((key) => store.get(key)));
          })
        : [];
      if (!wanted()) return this.fault;
      const stored = { sales, marks, entries };
      const shop = revision === undefined ? undefined : readShop(version, stored);
      this.#revision = revision;
      this.saved = typeof shop === "string" ? undefined : shop;
      this.unread = typeof shop === "string" ? { version, shop: stored } : undefined;
      return typeof shop === "string" ? shop : undefined;
    });
  }

  /** Writes all of the shop or none of it. `force` writes over whatever is there. */
  save(shop: Shop, force = false): Promise<void> {
    return this.#inTurn(() =>
      withDatabase(async (database) => {
        if (this.unread && !force) return this.fault;
        const transaction = database.transaction(STORE, "readwrite");
        const { store } = transaction;
        const revision = `${Date.now()}-${Math.random()}`;
        const write = async () => {
          if (!force && (await store.get("revision")) !== this.#revision) return false;
          const parts = PARTS.filter((part) => force || shop[part] !== this.saved?.[part]);
          for (const part of parts) await store.put(shop[part], part);
          await store.put(VERSION, "version");
          await store.put(revision, "revision");
          return true;
        };
        const abort = (error: unknown) => {
          // A request that fails aborts its transaction; one that throws at once does not.
          if (!transaction.error) transaction.abort();
          throw error;
        };
        const [written] = await Promise.all([write().catch(abort), transaction.done]);
        if (!written) return "conflict";
        this.#wrote(shop, revision);
        return undefined;
      }),
    );
  }

  erase(): Promise<void> {
    return this.#inTurn(async () => {
      await deleteDB(NAME);
      this.#wrote(undefined, undefined);
      return undefined;
    });
  }

  #wrote(shop: Shop | undefined, revision: string | undefined): void {
    this.saved = shop;
    this.unread = undefined;
    this.#revision = revision;
    this.#tabs.postMessage(null);
  }

  /** Runs one action at a time. Each ends in its fault, if it has one. */
  async #inTurn(action: () => Promise<ShopFault | undefined>): Promise<void> {
    this.#queue = this.#queue.then(async () => {
      this.fault = await action().catch((error) =>
        error?.name === "QuotaExceededError" ? "full" : "refused",
      );
    });
    await this.#queue;
  }
}

/** No connection is kept open, so no tab ever blocks another from erasing. */
async function withDatabase<T>(use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB(NAME, undefined, {
    upgrade: (empty) => void empty.createObjectStore(STORE),
  });
  try {
    return await use(database);
  } finally {
    database.close();
  }
}
