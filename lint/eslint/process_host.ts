import process from "node:process";
import { LinterHost } from "../host/linter_host.ts";

/** An editor may be killed and never exit, so what was learnt is also saved after this long. */
const SAVE_MS = 5000;

let running: LinterHost | undefined;
let saving: ReturnType<typeof setTimeout> | undefined;

/** The one host that this process has, which starts with the first call. */
export function processHost(): LinterHost {
  const host = running ??= start();
  saving ??= setTimeout(() => {
    saving = undefined;
    host.projects.save();
  }, SAVE_MS).unref();
  return host;
}

function start(): LinterHost {
  const host = new LinterHost({ offline: false, isClosed: true });
  process.once("exit", () => host.close());
  return host;
}
