import { type Dro, DroError, load } from "dro-bas";
import { html } from "../../../kit/dom.ts";
import { type Attribute, attributeName } from "./attributes.ts";
import { adoptEarlyProperties, define, emit } from "./custom-element.ts";
import type { AnyDefinition, Update } from "./definition.ts";
import { styleSheets } from "./styles.ts";
import { watchWidth, whenNeeded } from "./watch.ts";

let library: Promise<Dro> | undefined;

/** A failed load is forgotten, so that the next element tries again. */
function sharedLibrary(): Promise<Dro> {
  library ??= load().catch((error) => {
    library = undefined;
    throw error;
  });
  return library;
}

function read(element: Element, property: string, attribute: Attribute<unknown>): unknown {
  const name = attributeName(property);
  const text = element.getAttribute(name);
  try {
    return text === null ? attribute.fallback : attribute.parse(text);
  } catch (error) {
    throw new DroError("INVALID_ARGUMENT", `${name} ${(error as Error).message}.`, name);
  }
}

/** The attributes are the only state that outlives a removal; properties read and write them. */
function elementClass({ tag, attributes, styles, start }: AnyDefinition) {
  return class extends HTMLElement {
    static observedAttributes = Object.keys(attributes).map(attributeName);

    readonly #message = html("p", { class: "message", role: "alert", part: "message" });
    readonly #root = html("div", { class: "contents" });
    readonly #frame = html("div", { class: "frame", part: "frame" }, this.#message, this.#root);
    #life: AbortController | undefined;
    #update: Update<never> | undefined;
    #updating: AbortController | undefined;
    #queued = false;

    constructor() {
      super();
      const shadow = this.attachShadow({ mode: "open" });
      shadow.adoptedStyleSheets = styleSheets(styles);
      shadow.append(this.#frame);
    }

    connectedCallback(): void {
      adoptEarlyProperties(this, Object.keys(attributes));
      this.#life?.abort();
      this.#life = new AbortController();
      const { signal } = this.#life;
      whenNeeded(this, signal, () => this.#start(signal).catch((error) => this.#fail(error)));
    }

    disconnectedCallback(): void {
      this.#life?.abort();
      this.#updating?.abort();
      this.#update = undefined;
      this.#root.replaceChildren();
    }

    attributeChangedCallback(_name: string, before: string | null, after: string | null): void {
      if (before === after || this.#queued) return;
      this.#queued = true;
      queueMicrotask(() => {
        this.#queued = false;
        this.#refresh();
      });
    }

    async #start(signal: AbortSignal): Promise<void> {
      const dro = await sharedLibrary();
      if (signal.aborted) return;
      this.#update = start({
        dro,
        root: this.#root,
        signal,
        set: (changes) => Object.assign(this, changes),
        emit: (type, detail) => signal.aborted || emit(this, type, detail),
        fail: (error) => signal.aborted || this.#fail(error),
        onResize: (callback) => watchWidth(this.#root, signal, callback),
      });
      this.#refresh();
    }

    async #refresh(): Promise<void> {
      if (!this.#update) return;
      this.#updating?.abort();
      this.#updating = new AbortController();
      const { signal } = this.#updating;
      try {
        const settings = Object.entries(attributes).map(([property, attribute]) => [
          property,
          read(this, property, attribute),
        ]);
        this.#message.textContent = "";
        this.#root.hidden = false;
        await this.#update(Object.fromEntries(settings) as never, signal);
      } catch (error) {
        if (!signal.aborted) this.#fail(error);
      }
    }

    #fail(error: unknown): void {
      const message = error instanceof Error ? error.message : String(error);
      const { code = null, field = null } = error instanceof DroError ? error : {};
      this.#message.textContent = `<${tag}>: ${message}`;
      this.#root.hidden = true;
      emit(this, "dro-error", { code, field, message });
    }
  };
}

function accessor(property: string, attribute: Attribute<unknown>): PropertyDescriptor {
  return {
    configurable: true,
    enumerable: true,
    /** `undefined` while the attribute is bad: frameworks read properties that they never set. */
    get(this: HTMLElement) {
      try {
        return read(this, property, attribute);
      } catch {
        return undefined;
      }
    },
    set(this: HTMLElement, value: unknown) {
      const name = attributeName(property);
      if (value === null || value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, attribute.write(value));
    },
  };
}

export function register(definition: AnyDefinition): void {
  define(definition.tag, () => {
    const Element = elementClass(definition);
    for (const [property, attribute] of Object.entries(definition.attributes)) {
      Object.defineProperty(Element.prototype, property, accessor(property, attribute));
    }
    return Element;
  });
}
