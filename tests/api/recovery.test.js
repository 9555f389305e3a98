import { DroError, experiments } from "dro-bas";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  customNewsvendor,
  discrete,
  expectClose,
  expectRefusal,
  expectWorking,
  newsvendor,
  normal,
  sales,
  thrownBy,
} from "./support/checks.js";
import { loadWatched } from "./support/instances.js";

const custom = { nominal: discrete(sales), radius: 0, cost: customNewsvendor };
const large = { nominal: normal, radius: 0.5, cost: newsvendor(), samples: 2e6 };

/** A real trap, which no C++ can catch: (module (func (export "f") unreachable)). */
const trap = new WebAssembly.Instance(
  new WebAssembly.Module(
    Buffer.from("0061736d0100000001040160000003020100070501016600000a05010300000b", "hex"),
  ),
).exports.f;

/** The library, with a way to make its next call out to JavaScript trap. */
async function loadTrapped() {
  let armed = false;
  const watched = await loadWatched(() => {
    if (!armed) return;
    armed = false;
    trap();
  });
  const springTrap = () => {
    armed = true;
    const error = expectRefusal(() => watched.dro.solve(custom), "LIMIT_EXCEEDED", undefined);
    expect(error.cause).toBeInstanceOf(WebAssembly.RuntimeError);
  };
  return { ...watched, springTrap };
}

function expectWhollyWorking(dro) {
  expectWorking(dro);
  expectClose(dro.solve(custom).value, 19.25, 1e-9);
}

test("after each trap, the very next call is right", async () => {
  const { dro, springTrap } = await loadTrapped();
  for (let round = 0; round < 3; round++) {
    springTrap();
    expectWhollyWorking(dro);
  }
});

test("a trap within a custom cost's own call leaves the outer solve right", async () => {
  const { dro, springTrap } = await loadTrapped();
  let calls = 0;
  const value = (x, xi) => {
    if (++calls === 3) springTrap();
    return customNewsvendor.value(x, xi);
  };
  expectClose(dro.solve({ ...custom, cost: { ...customNewsvendor, value } }).value, 19.25, 1e-9);
  expectWhollyWorking(dro);
});

test("a trap does not disturb an experiment that is running", async () => {
  const { dro, springTrap } = await loadTrapped();
  const config = { ...experiments.normal, seeds: 30 };
  const { rows } = await dro.runExperiment(config, { workers: 0, onProgress: springTrap });
  expect(rows).toEqual((await dro.runExperiment(config, { workers: 0 })).rows);
});

test.each([
  ["while solving", (dro) => dro.solve(large)],
  ["while taking the input", (dro) => dro.summarise(new Float64Array(2e6))],
  ["while giving the answer", (dro) => dro.sample(normal, 3e5)],
])("running out of memory %s is LIMIT_EXCEEDED, and the next call is right", async (_, call) => {
  const { dro } = await loadWatched();
  const grow = vi.spyOn(WebAssembly.Memory.prototype, "grow").mockImplementation(() => {
    throw new RangeError("Maximum memory size exceeded");
  });
  onTestFinished(() => grow.mockRestore());
  expect(expectRefusal(() => call(dro), "LIMIT_EXCEEDED", undefined).message).toContain("memory");
  expectWhollyWorking(dro);
  grow.mockRestore();
  expectClose(dro.solve(large).value, 70.317707, 0.01);
});

test("a custom cost that calls solve for ever ends in an error, and the next call is right", async () => {
  const { dro } = await loadWatched();
  const endless = {
    ...custom,
    cost: { ...customNewsvendor, value: () => dro.solve(endless).value },
  };
  const error = thrownBy(() => dro.solve(endless));
  expect(error instanceof DroError || error instanceof RangeError).toBe(true);
  expectWhollyWorking(dro);
});
