import type {
  Call,
  EngineWorker,
  Reply,
} from "@safeql/adapters/internal/worker";

/** Work that needs the worker, written once for blocking and asynchronous callers. */
export type Steps<T> = Generator<Call[], T, Reply[]>;

export async function runSteps<T>(
  steps: Steps<T>,
  worker: EngineWorker,
): Promise<T> {
  let step = steps.next();
  while (!step.done) {
    const replies = step.value.map((call) => worker.call(call));
    step = steps.next(await Promise.all(replies));
  }
  return step.value;
}

export function runStepsSync<T>(steps: Steps<T>, worker: EngineWorker): T {
  let step = steps.next();
  while (!step.done) {
    step = steps.next(step.value.map((call) => worker.callSync(call)));
  }
  return step.value;
}
