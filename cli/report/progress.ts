import process from "node:process";

const AFTER_MS = 1000;
const EVERY_MS = 100;

/** Shows a status line on a terminal, once the work has taken over a second. */
export async function withProgress<T>(
  work: (update: (text: string) => void) => Promise<T>,
  text = "Loading the schema",
): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") {
    return work(() => {});
  }
  const started = performance.now();
  let drawnAt = 0;
  // An update draws too, since busy work gives the timer no turn.
  const draw = (now = text): void => {
    text = now;
    const elapsed = performance.now() - started;
    if (elapsed < AFTER_MS || elapsed - drawnAt < EVERY_MS) return;
    drawnAt = elapsed;
    process.stderr.write(`\r\x1b[K${text} (${(elapsed / 1000).toFixed(1)} s)`);
  };
  const timer = setInterval(() => draw(), EVERY_MS);
  try {
    return await work(draw);
  } finally {
    clearInterval(timer);
    if (drawnAt) process.stderr.write("\r\x1b[K");
  }
}
