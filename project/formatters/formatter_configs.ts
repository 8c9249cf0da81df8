import { dirname, join } from "node:path";
import { textOfFile } from "../files/file_cache.ts";
import { DENO_CONFIGS, foldersUpFrom } from "../files/find_config.ts";
import {
  asRecord,
  type Inputs,
  readManifest,
} from "../typescript/manifests.ts";

/** A file that shows that a formatter is used, and may set it up. */
export interface FormatterConfig {
  formatter: "prettier" | "deno" | "biome";
  /** Its settings for the formatter, in whatever language. */
  text: string;
}

const SCRIPTS = ["js", "mjs", "cjs", "ts", "mts", "cts"];

/** The files that are all about one formatter. */
const OWN_FILES = {
  prettier: [
    ".prettierrc",
    ...["json", "json5", "yaml", "yml", "toml", ...SCRIPTS].map((it) =>
      `.prettierrc.${it}`
    ),
    ...SCRIPTS.map((it) => `prettier.config.${it}`),
  ],
  biome: ["biome.json", "biome.jsonc"],
};

/** The formatters that a file's folder, or the nearest above it that has any, is set up for. The likeliest is first. */
export function formatterConfigs(
  file: string,
  inputs: Inputs,
): FormatterConfig[] {
  for (const dir of foldersUpFrom(dirname(file))) {
    const found = configsIn(dir, inputs);
    if (found.length > 0) return found;
  }
  return [];
}

function configsIn(dir: string, inputs: Inputs): FormatterConfig[] {
  const found: FormatterConfig[] = [];
  for (const formatter of ["prettier", "biome"] as const) {
    for (const name of OWN_FILES[formatter]) {
      // One that is added later changes only the layout of a fix, so its absence is not recorded.
      const text = textOfFile(join(dir, name));
      if (text === undefined) continue;
      inputs.add(join(dir, name));
      found.push({ formatter, text });
    }
  }
  const manifest = (name: string): Record<string, unknown> | undefined =>
    textOfFile(join(dir, name)) === undefined
      ? undefined
      : readManifest(join(dir, name), inputs)?.json;
  const npm = manifest("package.json");
  if (npm?.prettier ?? asRecord(npm?.devDependencies).prettier) {
    found.push({
      formatter: "prettier",
      text: JSON.stringify(npm!.prettier ?? {}),
    });
  }
  const deno = DENO_CONFIGS.map(manifest).find(Boolean);
  if (deno) {
    found.push({ formatter: "deno", text: JSON.stringify(deno.fmt ?? {}) });
  }
  return found;
}
