import { parseSettings, serialiseSettings } from "./format.ts";
import { defaultSettings, type Settings } from "./settings.ts";

export const STORAGE_KEY = "dro-bas.planner.settings";

/** Why changes are not being saved. */
export type StoreFault = "damaged" | "newer" | "unavailable";

/** Keeps the settings in the browser. It never writes over what it could not fully read. */
export class SettingsStore {
  settings = defaultSettings();
  fault: StoreFault | undefined;
  /** The stored text, as last loaded. */
  original: string | null = null;
  /** A function, because some browsers throw at the mere mention of `localStorage`. */
  readonly #storage: () => Storage;

  constructor(storage: () => Storage) {
    this.#storage = storage;
    this.load();
  }

  load(): void {
    this.#use((storage) => {
      this.original = storage.getItem(STORAGE_KEY);
      const parsed = this.original === null ? undefined : parseSettings(this.original);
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
    this.#use((storage) => storage.setItem(STORAGE_KEY, serialiseSettings(this.settings)));
  }

  forget(): void {
    this.settings = defaultSettings();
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
