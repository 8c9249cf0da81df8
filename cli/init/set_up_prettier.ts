import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  GENERATED_FOLDER,
  isReadOnly,
  readTextFile,
  writeTextFile,
} from "@safeql/project/internal";
import type { Survey } from "./survey/survey.ts";

const IGNORE_FILE = ".prettierignore";
const PRETTIER_FILE = /^\.prettier(?:rc|ignore)|^prettier\.config\./;

/** Tells Prettier, if the project has it, to leave the generated modules. Returns what to tell the user. */
export function setUpPrettier({ dir, dependencies }: Survey): string[] {
  const hasPrettier = dependencies.has("prettier") ||
    readdirSync(dir).some((name) => PRETTIER_FILE.test(name));
  if (!hasPrettier) return [];
  const path = join(dir, IGNORE_FILE);
  const old = existsSync(path) ? readTextFile(path) : undefined;
  const text = old?.text ?? "";
  const line = `${GENERATED_FOLDER}/`;
  if (/^[^#\n]*\.generated(?:\/\**)?\s*$/m.test(text)) return [];
  if (old && isReadOnly(path)) {
    return [`${IGNORE_FILE} is read-only. Add the line ${line} to it.`];
  }
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const gap = /[^\n]$/.test(text) ? lineEnd : "";
  writeTextFile(path, text + gap + line + lineEnd, old?.encoding);
  return [`Added ${line} to ${IGNORE_FILE}.`];
}
