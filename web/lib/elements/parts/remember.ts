/**
 * Keeps the last result until the arguments, which are plain data, change. A drag then recomputes
 * only what it moves.
 */
export function remember<Arguments extends unknown[], Result>(
  compute: (...inputs: Arguments) => Result,
): (...inputs: Arguments) => Result {
  let last: { key: string; result: Result } | undefined;
  return (...inputs) => {
    const key = JSON.stringify(inputs);
    if (last?.key !== key) last = { key, result: compute(...inputs) };
    return last.result;
  };
}
