import { Buffer } from "node:buffer";
import {
  closeSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { join, posix } from "node:path";
import {
  fileProblem,
  orSetupError,
  SetupError,
} from "@safeql/core/internal/describe";
import { memoize, withLineFeeds } from "@safeql/core/internal/text";
import { isSchemaSqlFile } from "../files/list_files.ts";
import { readTextFile } from "../files/read_text_file.ts";
import { isFile, statOf } from "../files/stat_of.ts";
import type { MigrationFolder } from "./tools/tool.ts";

/** Files that undo a migration, whatever else is in the folder. */
const UNDO = [
  /(?:^|\.)(?:down|undo|rollback)\.\w+$/i, // golang-migrate, sqlx, Diesel, yoyo
  /^\d+\.undo\./i, // Postgrator
  /^U\d[\d._]*(?:__|\.\w+$)/, // Flyway
];

/** Names that undo or test a migration only if the matching name exists: `003_scale_down.sql` may not. */
const UNDO_BESIDE: [RegExp, string][] = [
  [/([-_])down(\.\w+)$/i, "$1up$2"],
  [/(^|\/)down\//i, "$1up/"],
  [/(^|\/)(?:revert|verify)\//i, "$1deploy/"], // Sqitch
];

const HEAD_BYTES = 8192;
/** As far as from `src/main/resources/db/migration` to its project. */
const LEVELS_UP = 5;

/** Lists a folder. The files that are read through it are added to `inputs`. Throws `SetupError`. */
export function openFolder(path: string, inputs: Set<string>): MigrationFolder {
  const names = filesIn(path, "", new Set());
  const read = memoize((name: string): string | undefined => {
    const file = join(path, name);
    if (!isFile(file)) return undefined;
    inputs.add(file);
    const whole = orSetupError(() => readTextFile(file));
    // Another tool's config may be in any encoding.
    return whole instanceof SetupError
      ? readHead(file)
      : withLineFeeds(whole.text);
  });
  const above = [""];
  while (
    above.length <= LEVELS_UP && !statOf(join(path, above.at(-1)!, ".git"))
  ) above.push(`${above.at(-1)}../`);
  return {
    path,
    names,
    forward: forwardOnly(names.filter(isSchemaSqlFile)),
    head: memoize((name: string) => readHead(join(path, name))),
    read,
    near(...wanted: string[]) {
      const name = above.flatMap((up) => wanted.map((name) => up + name))
        .find((name) => read(name) !== undefined);
      return name ? { name, text: read(name)! } : undefined;
    },
  };
}

function forwardOnly(names: string[]): string[] {
  const all = new Set(names.map((name) => name.toLowerCase()));
  return names.filter((name) =>
    !UNDO.some((pattern) => pattern.test(posix.basename(name))) &&
    !UNDO_BESIDE.some(([pattern, twin]) =>
      pattern.test(name) && all.has(name.replace(pattern, twin).toLowerCase())
    )
  );
}

/** Paths from `root`, joined by `/`. */
function filesIn(root: string, folder: string, seen: Set<string>): string[] {
  const path = join(root, folder);
  try {
    const real = realpathSync(path);
    if (seen.has(real)) return [];
    seen.add(real);
    return readdirSync(path, { withFileTypes: true })
      // Hidden entries are editors' locks, macOS's `._` files and tools' own state.
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .sort((a, b) => a.name < b.name ? -1 : 1)
      .flatMap((entry) => {
        const name = folder + entry.name;
        const stats = entry.isSymbolicLink()
          ? statSync(join(root, name), { throwIfNoEntry: false })
          : entry;
        return stats?.isDirectory() ? filesIn(root, `${name}/`, seen) : [name];
      });
  } catch (error) {
    if (error instanceof SetupError) throw error;
    const problem = (error as { code?: string }).code === "ENOTDIR"
      ? "it is not a folder. For one schema file, set definitions in place of migrationsDir."
      : fileProblem(error);
    throw new SetupError(`Cannot read the migrations folder: ${problem}`, {
      file: folder ? path : root,
    });
  }
}

/** Directives are ASCII, so dropping the zeros and the byte-order mark serves for every encoding. */
function readHead(file: string): string {
  // Opening a pipe could wait for ever.
  if (!isFile(file)) return "";
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    const bytes = Buffer.allocUnsafe(HEAD_BYTES);
    return bytes.toString("latin1", 0, readSync(descriptor, bytes))
      .replace(/^[\x80-\xff]+|\0/g, "").replace(/\r\n?/g, "\n");
  } catch (error) {
    // If it is a migration, reading all of it reports that.
    if (/^E[A-Z]+$/.test((error as { code?: string }).code ?? "")) return "";
    throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
