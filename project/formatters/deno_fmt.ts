import { spawnSync } from "node:child_process";
import { dirname, extname } from "node:path";
import process from "node:process";
import { ON_DENO } from "../modules/import_module.ts";

/** Text as `deno fmt` leaves it, under the settings for its file. It needs Deno, and leave to run it. */
export function denoFmt(
  text: string,
  file: string,
): Promise<string | undefined> {
  const command = ON_DENO ? process.execPath : "deno";
  // Asking first keeps Deno from prompting.
  const leave = globalThis.Deno?.permissions.querySync({
    name: "run",
    command,
  });
  if (leave && leave.state !== "granted") return Promise.resolve(undefined);
  const { status, stdout } = spawnSync(
    command,
    ["fmt", "--quiet", "--ext", extname(file).slice(1), "-"],
    {
      cwd: dirname(file),
      input: text,
      encoding: "utf8",
      maxBuffer: Infinity,
      windowsHide: true,
    },
  );
  return Promise.resolve(status === 0 ? stdout : undefined);
}
