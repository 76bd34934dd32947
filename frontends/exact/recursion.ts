/** Recursion on the heap, for trees that are nested deeper than the stack would bear. */

/** A function that may call others like it, with `yield* nested(…)`. What one throws is not caught by its callers. */
export type Task<T> = Generator<Task<unknown>, T, unknown>;

export function* nested<T>(task: Task<T>): Task<T> {
  return (yield task) as T;
}

export function finish<T>(root: Task<T>): T {
  const open: Task<unknown>[] = [root];
  let result: unknown;

  while (open.length > 0) {
    const step = open[open.length - 1].next(result);
    result = step.value;
    if (step.done) open.pop();
    else open.push(step.value);
  }
  return result as T;
}
