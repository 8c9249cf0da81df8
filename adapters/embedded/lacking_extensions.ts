import { extensionGap, STAND_INS } from "../extensions/stand_in_table.ts";
import { addGap, type Gap } from "../gaps/gap.ts";
import { EXTENSION_PACKAGES } from "../extensions/packages.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import type { Backend } from "./backend.ts";
import type { MoreExtensions } from "./extensions.ts";

export const EMBEDDED = "the embedded Postgres";

/** It tells a stand-in from a build. Migrations that compare versions take it for a recent one. */
const STAND_IN_VERSION = "99.0.0";

/** With these files, `CREATE EXTENSION` works for any name, wherever it is run from. */
export const STAND_IN_FILES: MoreExtensions = {
  names: [...STAND_INS.keys()],
  filesOf(name) {
    const { script = "", schema, requires } = STAND_INS.get(name) ?? {};
    const path = `share/postgresql/extension/${name}`;
    const control = [
      `default_version = '${STAND_IN_VERSION}'`,
      `relocatable = ${!script && !schema}`,
      schema && `schema = ${schema}`,
      requires && `requires = ${requires}`,
    ];
    return [
      [`${path}.control`, control.filter(Boolean).join("\n")],
      [`${path}--${STAND_IN_VERSION}.sql`, script],
    ];
  },
};

/**
 * Adds a gap for each extension that has been created with no build behind it. The catalog is asked,
 * since `CASCADE`, a DO block or a migration's program may have created it.
 */
export function addExtensionGaps(
  gaps: Gap[],
  backend: Backend,
  statements: SchemaStatement[],
): void {
  const { rows } = backend.query(
    `select extname from pg_catalog.pg_extension where extversion = '${STAND_IN_VERSION}' order by oid`,
  );
  for (const name of rows.flat() as string[]) {
    const gap = addGap(gaps, extensionGap(name, EMBEDDED));
    // A stand-in is no news until something is left out for what it lacks.
    if (gap.origin || STAND_INS.has(name) && !EXTENSION_PACKAGES.has(name)) {
      continue;
    }
    const index = statements.findIndex(({ text }) =>
      /\bcreate\s+extension\b/i.test(text) &&
      text.toLowerCase().includes(name.toLowerCase())
    );
    if (index >= 0) gap.origin = { index, place: statements[index].placeOf() };
  }
}
