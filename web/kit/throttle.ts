/** Runs `action` at once, then at most once in each `pause` milliseconds. No last call is lost. */
export function throttle(action: () => void, pause: number): () => void {
  let resting = false;
  let asked = false;
  return function ask() {
    asked = resting;
    if (resting) return;
    resting = true;
    try {
      action();
    } finally {
      setTimeout(() => {
        resting = false;
        if (asked) ask();
      }, pause);
    }
  };
}
