const listeners: (() => void)[] = [];

/** Tells everything that remembers the disk that it may have changed. A host calls it before each run. */
export function noticeEdits(): void {
  for (const listener of listeners) listener();
}

export function onEdits(listener: () => void): void {
  listeners.push(listener);
}

/** A function of the disk, whose answers are kept until the next `noticeEdits`. */
export function untilEdits<Value>(
  compute: (key: string) => Value,
): (key: string) => Value {
  const answers = new Map<string, Value>();
  onEdits(() => answers.clear());
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key)!;
  };
}
