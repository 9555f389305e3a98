import { parseJson, type Unreadable } from "../checks.ts";
import { readSettings, storedSettings } from "./format.ts";
import { defaultSettings, type Settings } from "./settings.ts";

export const STORAGE_KEY = "dro-bas.planner.settings";

/** Why changes are not being saved. */
export type StoreFault = Unreadable | "unavailable";

/** Keeps the settings in the browser. It never writes over what it could not fully read. */
export class SettingsStore {
  settings = defaultSettings();
  fault: StoreFault | undefined;
  /** The stored text, as last loaded or saved. */
  original: string | null = null;
  /** A function, because some browsers throw at the mere mention of `localStorage`. */
  readonly #storage: () => Storage;

  constructor(storage: () => Storage) {
    this.#storage = storage;
    this.load();
  }

  get isStored(): boolean {
    return this.original !== null;
  }

  load(): void {
    this.#use((storage) => {
      this.original = storage.getItem(STORAGE_KEY);
      const parsed = this.original === null ? undefined : readSettings(parseJson(this.original));
      this.settings = parsed?.settings ?? defaultSettings();
      this.fault = parsed?.fault;
    });
  }

  change(edit: (settings: Settings) => void): void {
    edit(this.settings);
    if (this.fault !== "damaged" && this.fault !== "newer") this.overwrite();
  }

  /** Saves the settings in use, whatever was stored before. */
  overwrite(): void {
    const text = JSON.stringify(storedSettings(this.settings));
    this.#use((storage) => {
      storage.setItem(STORAGE_KEY, text);
      this.original = text;
    });
  }

  forget(): void {
    this.settings = defaultSettings();
    this.original = null;
    this.#use((storage) => storage.removeItem(STORAGE_KEY));
  }

  #use(action: (storage: Storage) => void): void {
    try {
      this.fault = undefined;
      action(this.#storage());
    } catch {
      this.fault = "unavailable";
    }
  }
}
