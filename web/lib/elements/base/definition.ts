import type { Dro } from "dro-bas";
import type { Attributes, Settings } from "./attributes.ts";

/** What a running element may use. */
export interface Host<Declared extends Attributes, Event extends string = "dro-change"> {
  /** The library, loaded once for all elements on the page. */
  dro: Dro;
  /** An empty container in the shadow tree. */
  root: HTMLElement;
  /** Aborted when the element leaves the page. */
  signal: AbortSignal;
  /** Writes attributes, which leads to an update. `null` removes one. */
  set(changes: { [Name in keyof Declared]?: Settings<Declared>[Name] | null }): void;
  /** Dispatches a `CustomEvent` that bubbles out of the element. */
  emit(type: Event, detail: unknown): void;
  /** Shows the error in place of the contents until the next update, and emits `dro-error`. */
  fail(error: unknown): void;
  /** Calls back when the element shows its contents at a new width. */
  onResize(callback: () => void): void;
}

/** `signal` is aborted once the settings are out of date, for an update that has to wait. */
export type Update<Given> = (settings: Given, signal: AbortSignal) => void | Promise<void>;

export interface Definition<Tag extends string, Declared extends Attributes, Event extends string> {
  tag: Tag;
  attributes: Declared;
  /** Those that it emits, besides `dro-error`. */
  events: readonly Event[];
  /** Stylesheets as text, adopted after the base one. */
  styles: readonly string[];
  /**
   * Builds the contents, once the element is near the viewport and the library has loaded.
   * Returns the update, which gets valid settings at first and after each batch of changes.
   * What either throws is shown in place.
   */
  start(host: Host<Declared, Event>): Update<Settings<Declared>>;
}

/** Any element, whatever its settings. */
export type AnyDefinition = Omit<Definition<string, Attributes, string>, "start"> & {
  start(host: Host<Attributes, string>): Update<never>;
};

/** Infers the types of an element's settings and events. */
export function element<
  Tag extends `dro-${string}`,
  Declared extends Attributes,
  const Event extends string,
>(definition: Definition<Tag, Declared, Event>): Definition<Tag, Declared, Event> {
  return definition;
}
