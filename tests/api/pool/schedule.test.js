import fc from "fast-check";
import { expect, test } from "vitest";
import { Schedule } from "../../../wasm/api/pool/schedule.ts";

const outcomeOf = ({ first, count }, msPerTask) => ({
  records: Float64Array.from({ length: count }, (_, i) => first + i),
  ms: count * msPerTask,
});

test("every task is delivered once and in order, however chunks finish or come back", () => {
  const event = fc.record({
    pick: fc.nat(),
    dies: fc.boolean(),
    msPerTask: fc.constantFrom(0, 0.02, 3, 50),
  });
  const runs = fc.property(
    fc.nat(400),
    fc.integer({ min: 1, max: 8 }),
    fc.infiniteStream(event),
    (tasks, maxOpen, events) => {
      const schedule = new Schedule(tasks);
      const running = [];
      const delivered = [];
      let waiting = 0;
      while (!schedule.done) {
        for (let chunk = schedule.take(maxOpen); chunk; chunk = schedule.take(maxOpen))
          running.push(chunk);
        expect(running.length).toBeGreaterThan(0);
        expect(running.length + waiting).toBeLessThanOrEqual(maxOpen);

        const { pick, dies, msPerTask } = events.next().value;
        const [chunk] = running.splice(pick % running.length, 1);
        if (dies) {
          schedule.giveBack([chunk]);
          continue;
        }
        schedule.finish(chunk, outcomeOf(chunk, msPerTask));
        waiting++;
        for (let outcome = schedule.deliver(); outcome; outcome = schedule.deliver()) {
          delivered.push(...outcome.records);
          waiting--;
        }
      }
      expect(delivered).toEqual(Array.from({ length: tasks }, (_, i) => i));
    },
  );
  fc.assert(runs, { seed: 1 });
});

test.each([
  [0.02, 500],
  [2, 5],
  [50, 1],
])("tasks of %f ms settle into chunks of %i", (msPerTask, count) => {
  const schedule = new Schedule(1e6);
  for (let i = 0; i < 10; i++) {
    const chunk = schedule.take(Infinity);
    schedule.finish(chunk, outcomeOf(chunk, msPerTask));
  }
  expect(schedule.take(Infinity).count).toBe(count);
});

test("quick tasks between slow ones do not make the chunks long", () => {
  const schedule = new Schedule(1000);
  const counts = [];
  while (counts.length < 50) {
    const chunk = schedule.take(Infinity);
    const { records } = outcomeOf(chunk, 0);
    schedule.finish(chunk, { records, ms: records.reduce((ms, task) => ms + 50 * (task % 2), 0) });
    counts.push(chunk.count);
  }
  expect(Math.max(...counts.slice(2))).toBe(1);
});

test("one slow first task does not make a short run look long", () => {
  const schedule = new Schedule(60);
  const chunk = schedule.take(1);
  schedule.finish(chunk, outcomeOf(chunk, 12));
  expect(schedule.remaining).toEqual({ tasks: 59, ms: 0 });
});

test("a later chunk's error waits for the chunks before it", () => {
  const schedule = new Schedule(2);
  const [first, second] = [schedule.take(2), schedule.take(2)];
  schedule.finish(second, { error: { message: "second" } });
  expect(schedule.deliver()).toBeUndefined();
  schedule.finish(first, { error: { message: "first" } });
  expect(schedule.deliver().error.message).toBe("first");
});
