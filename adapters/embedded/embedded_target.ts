import { lackingFeature, substitute } from "../extensions/substitutes.ts";
import type { SchemaStatement } from "../input/schema_input.ts";
import type { Prelude } from "../prelude/prelude.ts";
import type { MigrationTarget } from "../postgres/apply_statements.ts";
import type { Backend } from "./backend.ts";
import { explainFailure } from "./explain_failure.ts";
import { addExtensionGaps, EMBEDDED } from "./lacking_extensions.ts";
import { repairWithStandIn } from "./stand_ins.ts";

/** The embedded Postgres, with all the allowances that `statements` get in it. */
export function embeddedTarget(
  backend: Backend,
  statements: SchemaStatement[],
  prelude?: Prelude,
): MigrationTarget {
  return {
    run: (sql, rows) => Promise.resolve(backend.query(sql, rows).failure),
    repair: (failure, sql) =>
      prelude?.repair?.(failure, sql) ?? repairWithStandIn(failure, sql),
    findGap({ message }, _sql, gaps) {
      addExtensionGaps(gaps, backend, statements);
      return lackingFeature(message, EMBEDDED);
    },
    substitute,
    explain: explainFailure,
    advise: prelude?.advise,
    usesStoredSettings: prelude?.usesStoredSettings,
  };
}
