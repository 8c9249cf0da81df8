import type { SqlTool } from "@safeql/core/internal/config";
import { compareByNumber, compareByText } from "./tools/compare_names.ts";
import { type MigrationFolder, sample, type Tool } from "./tools/tool.ts";
import { TOOLS } from "./tools/tools.ts";

/** A tool, and the files that it applies, in order. */
export interface Choice {
  tool: SqlTool;
  names: string[];
  /** Another order that the names can be read as, in which they may have been applied. */
  otherOrder?: string[];
}

/** Follows a tool that the user has named, to the letter. Throws `SetupError`. */
export function followTool(tool: SqlTool, folder: MigrationFolder): Choice {
  const { select, sortsAsText } = TOOLS[tool];
  const compare = sortsAsText ? compareByText : compareByNumber;
  const names = select(folder.forward.toSorted(compare), folder);
  return { tool, names };
}

/** The first tool that the folder shows and that finds a migration in it. */
export function guessTool(folder: MigrationFolder): Choice {
  for (const [tool, rules] of Object.entries(TOOLS) as [SqlTool, Tool][]) {
    if (!rules.recognise?.(folder) && !hasMarkers(rules, folder)) continue;
    const choice = followTool(tool, folder);
    if (choice.names.length === 0) continue;
    if (!rules.sortsAsText) return choice;
    const numeric = rules.select(
      folder.forward.toSorted(compareByNumber),
      folder,
    );
    return hasOutgrownItsWidth(numeric)
      ? between(tool, numeric, choice.names)
      : between(tool, choice.names, numeric);
  }
  const { names } = followTool("plain", folder);
  const numeric = names.toSorted(compareByNumber);
  // Scripts have an order of their own.
  return between("plain", names, folder.forward.length > 0 ? numeric : names);
}

function between(tool: SqlTool, names: string[], other: string[]): Choice {
  const isSame = String(names) === String(other);
  return { tool, names, ...!isSame && { otherOrder: other } };
}

/** Only the folder's own files count: those in a subfolder may be another tool's. */
function hasMarkers({ markers }: Tool, folder: MigrationFolder): boolean {
  // Drizzle writes its breakpoints for other tools too.
  const own = markers?.filter(([, marker]) => marker !== "break") ?? [];
  return own.length > 0 &&
    sample(folder.forward.filter((name) => !name.includes("/"))).some((name) =>
      folder.head(name).match(/^--.*/gm)?.some((line) =>
        own.some(([pattern]) => pattern.test(line))
      )
    );
}

/**
 * Whether a counter has gone from 9 to 10, or from 99 to 100. A tool that sorts as text applied each
 * file as it came, so the real database was built in the order of the numbers.
 */
function hasOutgrownItsWidth(names: string[]): boolean {
  const numbers = names.map((name) => /^v?(\d*)/i.exec(name)![1]);
  const widths = new Set(numbers.map(({ length }) => length));
  return numbers.some((number) =>
    /^[1-9]\d{1,3}$/.test(number) && widths.has(number.length - 1)
  );
}
