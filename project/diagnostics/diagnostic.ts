import { relative, sep } from "node:path";
import type { FilePlace, SetupError } from "@safeql/core/internal/describe";
import {
  type Finding,
  type Fix,
  positionsIn,
  type Span,
} from "@safeql/core/internal/text";
import type { Fingerprint } from "./fingerprint.ts";

/** A finding whose `file` is absolute. */
export interface Diagnostic extends Finding {
  /** It edits the file that was checked, which `file` may not be. */
  fix?: Fix;
  /** The one setting that would remove it, as it is typed in the config. */
  remedy?: string;
  /** Absent if no baseline may hold it back. */
  fingerprint?: Fingerprint;
}

/** Returns a function that places spans of a file's text. */
export function placerFor(
  file: string,
  text: string,
): (
  span: Span,
) => Omit<Finding, "rule" | "severity" | "messageId" | "message"> {
  let positionOf: ReturnType<typeof positionsIn> | undefined;
  return ({ start, end }) => {
    positionOf ??= positionsIn(text);
    const last = positionOf(end);
    return {
      file,
      ...positionOf(start),
      endLine: last.line,
      endColumn: last.column,
    };
  };
}

/** A set-up error as a finding, in `fallback` if it has no place of its own. */
export function setupDiagnostic(
  error: SetupError,
  fallback: string,
): Diagnostic {
  const { file = fallback, line = 1, column = 1 } = error.place ?? {};
  const messageId = error.plugin ? "pluginError" : "error";
  return {
    file,
    line,
    column,
    endLine: line,
    endColumn: column + 1,
    rule: "check-sql",
    severity: "error",
    messageId,
    message: error.message,
  };
}

/** Sorted by place, with each said once. */
export function inOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const unique = new Map(
    diagnostics.map((
      d,
    ) => [JSON.stringify([d.file, d.line, d.column, d.rule, d.message]), d]),
  );
  const compare = (a: string, b: string): number => a < b ? -1 : a > b ? 1 : 0;
  return [...unique.values()].sort((a, b) =>
    compare(a.file, b.file) || a.line - b.line || a.column - b.column ||
    compare(a.rule, b.rule)
  );
}

/** A path as it is shown: from the working folder, with forward slashes. */
export function shownPath(file: string, cwd: string): string {
  return relative(cwd, file).replaceAll(sep, "/") || ".";
}

/** A message that begins with its place, as `file:line:column: `, if it has one. */
export function withPlace(
  message: string,
  place: FilePlace | undefined,
  cwd: string,
): string {
  if (!place) return message;
  const parts = [shownPath(place.file, cwd), place.line, place.column];
  return `${parts.filter(Boolean).join(":")}: ${message}`;
}
