import { ConfigError } from "@safeql/core/internal/config";
import type {
  DescribeRequest,
  Description,
  RelationDescription,
} from "@safeql/core/internal/describe";
import type { Dialect } from "@safeql/core/internal/sql";
import { overrideProbes, unmatchedOverride } from "@safeql/core/internal/types";
import type { ConfigKey } from "../config/project_config.ts";
import type { Steps } from "./steps.ts";

interface Schema {
  describe(requests: DescribeRequest[]): Steps<Description[]>;
  relations(): Steps<RelationDescription[]>;
}

/** The error for the first override that matches nothing in a schema. To list its relations is slow, so that comes last. */
export function* findUnmatchedOverride(
  keys: ConfigKey[],
  dialect: Dialect,
  schema: Schema,
): Steps<ConfigError | undefined> {
  const probes = keys.map((key) => overrideProbes(key, dialect));
  const answers = yield* schema.describe(probes.flat());
  // What could not be loaded may well have it.
  const doubtful = keys.filter((_, index) =>
    answers.splice(0, probes[index].length)
      .every((it) => it.kind === "error" && !it.unchecked && !it.transient)
  );
  if (doubtful.length === 0) return undefined;
  const relations = yield* schema.relations();
  for (const key of doubtful) {
    const problem = unmatchedOverride(key, relations, dialect);
    if (problem) return new ConfigError(key.path, problem);
  }
  return undefined;
}
