import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

/**
 * Compares two texts, of which `expected` stands in `file`. Under `deno task update` it
 * writes `actual` there instead.
 */
export function assertExpected(
  file: string | URL,
  actual: string,
  expected: string,
): void {
  if (!process.env.SAFEQL_UPDATE || actual === expected) {
    return assert.equal(actual, expected);
  }
  const text = readFileSync(file, "utf8");
  assert.ok(text.includes(expected), `${file} does not hold: ${expected}`);
  writeFileSync(file, text.replace(expected, () => actual));
}
