import type { Settings } from "./base/attributes.ts";
import { register } from "./base/register.ts";
import { definitions } from "./definitions.ts";

for (const definition of definitions) register(definition);

/** Setting a property to `null` removes its attribute. */
type Properties<Values> = { [Name in keyof Values]: Values[Name] | null };

type Elements = {
  [Each in (typeof definitions)[number] as Each["tag"]]: HTMLElement &
    Properties<Settings<Each["attributes"]>>;
};

declare global {
  interface HTMLElementTagNameMap extends Elements {}
}
