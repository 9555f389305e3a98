/** What a run still waits for: promises, and timers by their ids. */
const pending = new Set<unknown>();
const { setTimeout, setInterval, clearTimeout } = self;

let onIdle = () => {};

/** A turn later, since what has just ended may start something more. */
function release(work: unknown): void {
  if (pending.delete(work)) setTimeout(() => pending.size === 0 && onIdle());
}

export function hold(work: Promise<unknown>): void {
  pending.add(work);
  work.then(() => release(work));
}

/** Calls back once no timer is set and no held promise is open. */
export function whenIdle(callback: () => void): void {
  onIdle = callback;
  hold(Promise.resolve());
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
