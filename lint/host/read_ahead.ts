import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readTextFile } from "@safeql/adapters/internal/files";
import { isScript } from "@safeql/adapters/internal/project";
import type { DescribeRequest } from "@safeql/core/internal/describe";

/** The statements in a guess. The first is small, since an editor lints one file; each is twice the last. */
const [FIRST_GUESS, LARGEST_GUESS] = [16, 128];
/** How many of a folder's later scripts are searched for them. */
const SEARCHED = 100;
const MAX_BYTES = 256 * 1024;

/** A tagged template that reads or writes rows, with no escapes and no fragments. */
const PLAIN_QUERY =
  /[\w>]`(\s*(?:select|insert|update|delete|with)\b(?:[^`\\$]|\$\{[^`{}]*\}){1,4000})`/gi;

/**
 * A linter waits for the engine in each file, and the engine for the linter between files. So that both
 * work at once, this guesses the next files' statements from their text. A wrong guess costs only time.
 */
export class ReadAhead {
  #folder = { path: "", scripts: [] as string[] };
  /** The scripts of that folder that have been read or linted. */
  readonly #read = new Set<string>();
  #size = FIRST_GUESS;

  /** The statements likely to follow this file's, less those that were given before. */
  after(path: string): DescribeRequest[] {
    const requests: DescribeRequest[] = [];
    try {
      const scripts = this.#scriptsIn(dirname(path));
      const next = scripts.indexOf(basename(path)) + 1;
      this.#read.add(basename(path));
      for (const name of scripts.slice(next, next + SEARCHED)) {
        if (this.#read.has(name)) continue;
        this.#read.add(name);
        const { text } = readTextFile(join(dirname(path), name), MAX_BYTES);
        if (requests.push(...plainQueries(text)) < this.#size) continue;
        this.#size = Math.min(2 * this.#size, LARGEST_GUESS);
        break;
      }
    } catch {
      // What cannot be read is reported if the linter comes to it.
    }
    return requests;
  }

  #scriptsIn(path: string): string[] {
    if (path !== this.#folder.path) {
      this.#folder = { path, scripts: inLintOrder(path).filter(isScript) };
      this.#read.clear();
    }
    return this.#folder.scripts;
  }
}

/** ESLint takes a folder's files roughly by name, and `deno lint` as the file system lists them. */
function inLintOrder(folder: string): string[] {
  return "Deno" in globalThis
    ? Array.from(Deno.readDirSync(folder), ({ name }) => name)
    : readdirSync(folder);
}

function plainQueries(text: string): DescribeRequest[] {
  return Array.from(text.matchAll(PLAIN_QUERY), ([, body]) => {
    const parameters: DescribeRequest["parameters"] = [];
    const sql = body.replaceAll("\r\n", "\n").replace(
      /\$\{[^}]*\}/g,
      () => `$${parameters.push({ nullable: false })}`,
    );
    return { sql, parameters };
  });
}
