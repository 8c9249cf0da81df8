import { debug } from "@safeql/adapters/internal/debug";
import { denoFmt } from "./deno_fmt.ts";
import { formatterConfigs } from "./formatter_configs.ts";
import { prettier } from "./prettier.ts";

/** Gives a file's text as it formats it, or nothing if it cannot be run here. It throws on what it cannot parse. */
type Formatter = (text: string, file: string) => Promise<string | undefined>;

/**
 * A file's changed text, run through each formatter that would have left its text `before` as it was.
 * So only what is near a change can move, and a file that passed a formatter's check still does.
 */
export async function keepFormatted(
  file: string,
  before: string,
  after: string,
): Promise<string> {
  const [chosen] = formatterConfigs(file, new Set());
  // Its settings would be ignored.
  if (chosen?.formatter === "biome") return after;
  // Where the two cannot agree, the project's own has the last word.
  const formatters = chosen?.formatter === "deno"
    ? [prettier, denoFmt]
    : [denoFmt, prettier];
  const passed: Formatter[] = [];
  for (const format of formatters) {
    if (await attempt(format, before, file) === before) passed.push(format);
  }
  // Each keeps most of the other's line breaks, so a second round finds a form that both accept.
  for (const format of passed.length > 1 ? [...passed, ...passed] : passed) {
    const text = await attempt(format, after, file) ?? after;
    // `deno fmt` turns `f?.<T>()` into `f<T>?.()`, where the type is no longer the call's.
    if (text.split("?.<").length === after.split("?.<").length) after = text;
  }
  return after;
}

/** A file, or a config, that a formatter fails on is not one that passes it. */
function attempt(
  format: Formatter,
  text: string,
  file: string,
): Promise<string | undefined> {
  return format(text, file).catch((error) => {
    debug(() => `${format.name} does not format ${file}: ${error}`);
    return undefined;
  });
}
