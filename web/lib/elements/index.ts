import type { Settings } from "./base/attributes.ts";
import { define } from "./base/custom-element.ts";
import { register } from "./base/register.ts";
import { codeClass } from "./code/element.ts";
import type { CodeElement } from "./code/types.ts";
import { definitions } from "./definitions.ts";

for (const definition of definitions) register(definition);
define("dro-code", codeClass);

/** Setting a property to `null` removes its attribute. */
type Properties<Values> = { [Name in keyof Values]: Values[Name] | null };

type Elements = {
  [Each in (typeof definitions)[number] as Each["tag"]]: HTMLElement &
    Properties<Settings<Each["attributes"]>>;
};

declare global {
  interface HTMLElementTagNameMap extends Elements {
    "dro-code": CodeElement;
  }
}
