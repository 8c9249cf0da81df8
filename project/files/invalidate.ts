import { memoize } from "@safeql/core/internal/text";

const listeners: (() => void)[] = [];

/** Tells everything that remembers the disk that it may have changed. */
export function invalidateFileCaches(): void {
  for (const listener of listeners) listener();
}

export function onInvalidate(listener: () => void): void {
  listeners.push(listener);
}

/** A function of the disk, whose answers are kept until the next `invalidateFileCaches`. */
export function untilInvalidated<Value>(
  compute: (key: string) => Value,
): (key: string) => Value {
  let remembered = memoize(compute);
  onInvalidate(() => remembered = memoize(compute));
  return (key) => remembered(key);
}
