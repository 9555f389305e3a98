/** Does nothing on a server, or where the tag is already defined. */
export function define(tag: string, makeClass: () => CustomElementConstructor): void {
  if (typeof customElements === "undefined" || customElements.get(tag)) return;
  customElements.define(tag, makeClass());
}

/** Dispatches a `CustomEvent` that bubbles, also out of shadow trees. */
export function emit(element: Element, type: string, detail: unknown): void {
  element.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}

/** A property set before the class was defined would hide its accessor. */
export function adoptEarlyProperties(element: Element, properties: readonly string[]): void {
  for (const property of properties) {
    if (!Object.hasOwn(element, property)) continue;
    const value: unknown = Reflect.get(element, property);
    Reflect.deleteProperty(element, property);
    Reflect.set(element, property, value);
  }
}
