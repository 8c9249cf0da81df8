import { posix } from "node:path";
import { isScript } from "../../files/list_files.ts";
import { compareByDate } from "./compare_names.ts";
import type { MigrationFolder, Tool } from "./tool.ts";

const LEADING_NUMBER = /(?:^|\/)v?\d/i;
const ARCHIVE =
  /^[_\W]*(?:archived?s?|backups?|bak|deprecated|disabled|obsolete|old|squashed|unused)(?:[_\W][^/]*)?\//i;
const NOT_A_MIGRATION =
  /[._-](?:test|spec)\.\w+$|(?:^|\.)down\.\w+$|(?:^|\/)(?:__)?tests?(?:__)?\//i;

/** The rules for a folder that shows no tool. */
export const plain: Tool = {
  title: "SafeQL",
  select(forward: string[], folder: MigrationFolder): string[] {
    const scripts = folder.names.filter((name) =>
      isScript(name) && !NOT_A_MIGRATION.test(name) &&
      !NOT_A_MIGRATION.test(posix.basename(name))
    );
    if (forward.length === 0) {
      const isNumbered = numberedAmong(scripts);
      return scripts.sort((a, b) =>
        Number(isNumbered(b)) - Number(isNumbered(a)) || compareByDate(a, b)
      );
    }
    // Beside numbered `.sql` files, an unnumbered `.psql` is someone's script.
    const usual = forward.filter((name) => /\.sql$/i.test(name));
    const isNumbered = numberedAmong([...forward, ...scripts]);
    const sql = usual.some(isNumbered)
      ? forward.filter((name) => usual.includes(name) || isNumbered(name))
      : forward;
    const series = new Set(sql.filter(isNumbered).map(seriesOf));
    return withoutArchives([
      ...sql,
      ...scripts.filter((name) => series.has(seriesOf(name))),
    ].sort(compareByDate));
  },
};

/** Says whether a name states its place: it starts with a number, or is one of a series such as `step1`, `step2`. */
export function numberedAmong(names: string[]): (name: string) => boolean {
  const sizes = new Map<string | undefined, number>();
  for (const series of names.map(seriesOf)) {
    sizes.set(series, (sizes.get(series) ?? 0) + 1);
  }
  return (name) =>
    LEADING_NUMBER.test(name) || /[-_.]v?\d+[-_.]/i.test(name) ||
    seriesOf(name) !== undefined && sizes.get(seriesOf(name))! > 1;
}

/** What comes before a name's first number. */
function seriesOf(name: string): string | undefined {
  return /^\D*(?=\d)/.exec(name)?.[0];
}

/** Beside numbered files, a subfolder is history if its name says so, or if it is all older than they are. */
function withoutArchives(sorted: string[]): string[] {
  const first = sorted.find((name) => /^\d[^/]*$/.test(name));
  if (!first) return sorted;
  const isDated = (name: string): boolean => /^(?:19|20)\d{6}/.test(name);
  const folderOf = (name: string): string | undefined =>
    /^\D[^/]*\//.exec(name)?.[0];
  const current = new Set(
    sorted.filter((name) => {
      const base = posix.basename(name);
      return !isDated(first) || !isDated(base) ||
        compareByDate(base, first) >= 0;
    }).map(folderOf),
  );
  return sorted.filter((name) =>
    !folderOf(name) || !ARCHIVE.test(name) && current.has(folderOf(name))
  );
}
