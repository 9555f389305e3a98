/** What a run still waits for: promises, and timers by their ids. */
const pending = new Set<unknown>();
const { setTimeout, setInterval, clearTimeout } = self;

let onIdle = () => {};

/**
 * Two turns later. What has just ended may start something more, or leave a rejection, which the
 * browser reports in a turn of its own.
 */
function release(work: unknown): void {
  if (pending.delete(work) && pending.size === 0) {
    setTimeout(() => setTimeout(() => pending.size === 0 && onIdle()));
  }
}

/** The same value. If it is a plain promise, the run lasts until it settles. */
export function waitFor(value: unknown): unknown {
  if (!(value instanceof Promise) || value.constructor !== Promise) return value;
  pending.add(value);
  return value.finally(() => release(value));
}

/** Calls back once no timer is set and no promise is waited for. */
export function whenIdle(callback: () => void): void {
  onIdle = callback;
  waitFor(Promise.resolve());
}

type Timer = (action: (...values: unknown[]) => void, ms?: number, ...values: unknown[]) => number;

const startTimeout: Timer = (action, ms, ...values) => {
  const id = setTimeout(() => {
    action(...values);
    release(id);
  }, ms);
  pending.add(id);
  return id;
};

const startInterval: Timer = (...given) => {
  const id = setInterval(...given);
  pending.add(id);
  return id;
};

function clearTimer(id: number): void {
  clearTimeout(id);
  release(id);
}

/** The platform's timers, counted. */
export const timers = {
  setTimeout: startTimeout,
  setInterval: startInterval,
  clearTimeout: clearTimer,
  clearInterval: clearTimer,
};
