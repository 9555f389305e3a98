import { DroError, experiments, load } from "dro-bas";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import {
  describe as describeSettings,
  programFor,
} from "../../../web/site/experiments/describe.ts";
import { LinkError, readLink, writeLink } from "../../../web/site/experiments/link.ts";
import { edited, entriesOf, fieldAt, toConfig } from "../../../web/site/experiments/settings.ts";
import stored from "./samples/links-v1.json";

const dro = await load();
const configOf = (link) => toConfig(readLink(link));
const presets = Object.keys(experiments);

function edit(settings, path, text) {
  const { field } = entriesOf(settings).find((entry) => entry.field.path === path);
  return edited(settings, field, text);
}

describe("links that people have stored", () => {
  // Never edit an entry: a link names its preset, so these also pin the presets.
  test.each(stored)("$link still means the same", ({ link, config }) => {
    expect(configOf(link)).toEqual(config);
  });

  test.each(stored)("$link is the program that the page prints", async ({ link, config }) => {
    const body = programFor(readLink(link)).replace(/^import .*/, "");
    const program = new (async () => {}).constructor("experiments", "load", "console", body);
    const echo = { runExperiment: (given) => ({ rows: given }) };
    const table = vi.fn();
    await program(experiments, () => echo, { table });
    // Leaving out a null cut is the one way in which a preset differs from its link.
    const spelt = ({ truth, ...rest }) => ({ ...rest, truth: { upper: null, ...truth } });
    expect(spelt(table.mock.calls[0][0])).toEqual(spelt(config));
  });

  test.each(stored)("$link still runs", async ({ config }) => {
    const { rows } = await dro.runExperiment({ ...config, seeds: 1, solver: "exact" });
    expect(rows.some((row) => row.mean > 0)).toBe(true);
  });

  test("cover every preset, field and choice", () => {
    const settings = stored.map(({ link }) => readLink(link));
    expect(new Set(settings.map(({ preset }) => preset))).toEqual(new Set(presets));
    const entries = settings.flatMap((each) => entriesOf(each));
    const used = new Set(entries.map(({ field, text }) => `${field.path}=${text}`));
    const named = new Set(settings.flatMap(({ edits }) => [...edits.keys()]));
    for (const { field } of entries) {
      expect(named).toContain(field.path);
      for (const variant of Object.keys(field.variants ?? {})) {
        expect(used).toContain(`${field.path}=${variant}`);
      }
    }
  });
});

describe("settings", () => {
  test.each(presets)("the form's fields rebuild the %s preset exactly", (preset) => {
    const config = configOf(`v=1&preset=${preset}`);
    // The form spells out the one default that a preset leaves out.
    if (config.truth.upper === null) delete config.truth.upper;
    expect(config).toEqual(experiments[preset]);
  });

  test("a link holds only what differs from the preset", () => {
    let settings = edit(readLink(""), "epsilons", " 0.1 , 0.5 ");
    settings = edit(edit(settings, "seeds", "50"), "seeds", "200");
    expect(writeLink(settings)).toBe("v=1&preset=normal&epsilons=0.1,0.5");
  });

  test("a changed preset is described by its changes", () => {
    const link = "v=1&preset=studentT&truth.df=3&bounds.1=&methods=bas,empirical&solver=sgd";
    expect(describeSettings(readLink(`${link}&epsilons=1,2,3,4,5,6,7`))).toBe(
      "Student-t, but with degrees of freedom = 3; largest order = none; " +
        "methods = DRO-BAS, Empirical; solver = Stochastic gradient; grid of ε = 7 values.",
    );
  });

  test("another distribution starts from its own values", () => {
    const settings = edit(edit(readLink(""), "truth.mean", "99"), "truth.type", "student-t");
    expect(toConfig(settings).truth).toEqual({ type: "student-t", mean: 25, scale: 10, df: 5 });
  });

  test("the model follows the truth between one product and several", () => {
    const several = edit(readLink(""), "truth.type", "multivariate-normal");
    expect(toConfig(several).model).toEqual({ family: "multivariate-normal" });
    expect(toConfig(edit(several, "truth.type", "poisson")).model.family).toBe("normal");
  });

  test.each([
    ["seeds=", "seeds", ""],
    ["seeds=1,000", "seeds", "1,000"],
    ["seeds=Infinity", "seeds", "Infinity"],
    ["epsilons=1,5+2,5", "epsilons", [1, "5 2", 5]],
    ["epsilons=1,,2", "epsilons", [1, "", 2]],
  ])("%s is left as text for the library to refuse", (pair, name, value) => {
    expect(configOf(`v=1&${pair}`)[name]).toEqual(value);
  });

  test.each([
    ["normal", "epsilons[2]", "epsilons"],
    ["normal", "seed", "seed"],
    ["normal", "truth", "truth.type"],
    ["normal", "bounds[1]", "bounds.1"],
    ["normal", "model.prior.kappa", "model.prior.kappa"],
    ["contaminated", "truth.components[1].sd", "truth.components.1.sd"],
    ["fiveProducts", "truth.covariance[1][0]", "truth.covariance"],
    ["normal", "workers", undefined],
  ])("in %s, an error in %s belongs to the field %s", (preset, at, path) => {
    expect(fieldAt(readLink(`v=1&preset=${preset}`), at)?.path).toBe(path);
  });
});

describe("a link that cannot be followed", () => {
  test.each([
    ["v=2&preset=normal", /version “2”.*newer/],
    ["preset=normal", /no format version/],
    ["v=1&preset=constructor", /no preset “constructor”/],
    ["v=1&seeds=1&seeds=2", /“seeds” twice/],
    ["v=1&sedes=5", /no setting “sedes”/],
    ["v=1&truth.df=5", /no setting “truth.df”/],
    ["v=1&truth.type=toString", /truth.type cannot be “toString”/],
    ["v=1&__proto__.seeds=1", /no setting/],
    [`v=1&epsilons=${"1,".repeat(60_000)}`, /too long/],
  ])("says why (%#)", (link, reason) => {
    expect(() => readLink(link)).toThrow(reason);
  });
});

describe("fuzzing", () => {
  const bounded = { seed: 2409, numRuns: 3000, interruptAfterTimeLimit: 10_000 };
  const pairs = stored.flatMap(({ link }) => link.split("&"));
  const [names, values] = [0, 1].map((side) => pairs.map((pair) => pair.split("=")[side]));
  const symbols = fc.string({ unit: fc.constantFrom(..."019.,;e- \n\t%+&=#") });
  const text = fc.oneof(fc.constantFrom(...values), symbols, fc.string({ unit: "binary" }));
  const pair = fc.tuple(fc.constantFrom(...names), text).map((sides) => sides.join("="));
  const assembled = fc.array(pair, { maxLength: 4 }).map((list) => ["v=1", ...list].join("&"));
  const damaged = fc
    .tuple(fc.constantFrom(...stored), fc.nat(300), fc.nat(20), text)
    .map(([{ link }, at, cut, insert]) => link.slice(0, at) + insert + link.slice(at + cut));

  function readable(link) {
    try {
      return readLink(link);
    } catch (error) {
      if (!(error instanceof LinkError)) throw error;
    }
  }

  test("any text is refused with a reason, or reads the same when written out again", () => {
    let read = 0;
    const property = fc.property(fc.oneof(assembled, damaged, text), (link) => {
      const settings = readable(link);
      if (!settings) return;
      read += 1;
      expect(readLink(writeLink(settings))).toEqual(settings);
      // The element gets the config as JSON, which would turn NaN into null. (It also drops -0's sign.)
      JSON.stringify(toConfig(settings), (_, value) => {
        if (typeof value === "number") expect(Number.isFinite(value)).toBe(true);
        return value;
      });
    });
    fc.assert(property, bounded);
    expect(read).toBeGreaterThan(100);
  });

  test("the library accepts a link's settings, or blames a field that the form has", async () => {
    const accepted = Symbol("checked, and stopped before any work");
    const outcomes = { accepted: 0, refused: 0 };
    const property = fc.asyncProperty(fc.oneof(assembled, damaged), async (link) => {
      const settings = readable(link);
      if (!settings) return;
      const signal = AbortSignal.abort(accepted);
      const error = await dro.runExperiment(toConfig(settings), { signal }).catch((each) => each);
      outcomes[error === accepted ? "accepted" : "refused"] += 1;
      if (error === accepted) return;
      expect(error).toBeInstanceOf(DroError);
      expect(fieldAt(settings, error.field)).toBeDefined();
    });
    await fc.assert(property, bounded);
    expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(20);
  });

  test("whatever is typed into the form, its link gives the same config", () => {
    const typed = fc.array(fc.tuple(fc.nat(), fc.nat(), text), { maxLength: 8 });
    const property = fc.property(fc.constantFrom(...presets), typed, (preset, steps) => {
      let settings = readLink(`v=1&preset=${preset}`);
      for (const [which, option, input] of steps) {
        const entries = entriesOf(settings);
        const { field } = entries[which % entries.length];
        const options = Object.keys(field.variants ?? { [input]: true });
        settings = edited(settings, field, options[option % options.length]);
      }
      const { hash } = new URL(`http://localhost/#${writeLink(settings)}`);
      expect(configOf(hash.slice(1))).toEqual(toConfig(settings));
    });
    fc.assert(property, { ...bounded, numRuns: 1000 });
  });
});
