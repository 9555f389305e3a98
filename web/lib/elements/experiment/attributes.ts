import { DroError, type ExperimentConfig, type ExperimentMethod, experiments } from "dro-bas";
import { methods } from "../../../kit/frontier/methods.ts";
import {
  type Attribute,
  choice,
  json,
  number,
  numbers,
  type Settings,
} from "../base/attributes.ts";

type Preset = keyof typeof experiments;

/** More than these could be neither read nor redrawn without holding up the page. */
const MOST = { samples: 9, epsilons: 100 };

function listOf<Item>(parseItem: (text: string) => Item): Attribute<Item[] | null> {
  return {
    fallback: null,
    parse: (text) =>
      text
        .trim()
        .split(text.includes(",") ? "," : /\s+/)
        .map(parseItem),
    write: String,
  };
}

const count = number(null, { min: 1, whole: true });

/** All but `preset` are `null` while absent, which leaves the preset's value in place. */
export const attributes = {
  preset: choice<Preset>("normal", Object.keys(experiments) as Preset[]),
  config: json<Partial<ExperimentConfig>>(),
  trainSize: count,
  testSize: count,
  seeds: count,
  seed: number(null, { min: 0, whole: true }),
  methods: listOf(choice("bas", Object.keys(methods) as ExperimentMethod[]).parse),
  samples: listOf((text) => (text.trim() === "exact" ? "exact" : count.parse(text))),
  epsilons: {
    ...numbers([], { min: 0, minLength: 1, maxLength: MOST.epsilons }),
    fallback: null,
  } as Attribute<readonly number[] | null>,
  solver: { ...choice("exact", ["exact", "sgd"]), fallback: null } as Attribute<string | null>,
};

/** The preset, then `config`'s fields, then the single attributes. The library checks the rest. */
export function configOf({ preset, config, ...single }: Settings<typeof attributes>) {
  const given = Object.entries(single).filter(([, value]) => value !== null);
  // A copy, since listeners receive it and the presets are shared.
  const merged: ExperimentConfig = structuredClone({
    ...experiments[preset],
    ...config,
    ...Object.fromEntries(given),
  });
  for (const field of ["samples", "epsilons"] as const) {
    const values = merged[field];
    if (Array.isArray(values) && values.length > MOST[field]) {
      const message = `${field} has ${values.length} values, but a figure shows at most ${MOST[field]}.`;
      throw new DroError("LIMIT_EXCEEDED", message, field);
    }
  }
  return merged;
}
