import assert from "node:assert/strict";
import type { SchemaInput } from "@safeql/adapters/internal/input";
import type { SchemaSource } from "@safeql/core/internal/config";
import {
  type Description,
  type Engine,
  SetupError,
} from "@safeql/core/internal/describe";
import { openServerEngine } from "../../adapters/server/open_server_engine.ts";
import { openEngine } from "../../project/engine/open_engine.ts";
import { schemaInput } from "../../project/schema/schema_input.ts";
import { ScratchProject } from "./scratch_project.ts";

/** The spec of a Postgres source, or of a server given by its URL. */
export function postgresSpec(
  source: SchemaSource | string,
  projectDir = ".",
): SchemaInput {
  return schemaInput({
    dialect: "postgres",
    source: typeof source === "string"
      ? { kind: "server", url: source }
      : source,
    projectDir,
    plugins: [],
  });
}

/** `openServerEngine`, for `await using`. */
export async function serverEngine(
  ...source: Parameters<typeof postgresSpec>
): Promise<Engine & AsyncDisposable> {
  const engine = await openServerEngine(postgresSpec(...source));
  return { ...engine, [Symbol.asyncDispose]: engine.close };
}

/** An engine on a pulled file with this content, for `await using`. */
export async function pulledEngine(
  content: string | Uint8Array,
): Promise<Engine & AsyncDisposable> {
  using project = new ScratchProject({ "schema.sql": content });
  const spec = postgresSpec({
    kind: "pulled",
    path: project.path("schema.sql"),
  });
  const engine = await openEngine(spec, { cacheSchema: false });
  return { ...engine, [Symbol.asyncDispose]: engine.close };
}

/** A query's columns as `name type`, with `?` after a nullable one; or its error. */
export async function columnsOf(engine: Engine, sql: string): Promise<string> {
  const [description] = await engine.describe([{ sql, parameters: [] }]);
  return summary(description);
}

export function summary(description: Description): string {
  if (description.kind === "error") return description.message;
  return description.columns.map(({ name, type: { shape, nullable } }) =>
    `${name} ${"name" in shape ? shape.name : shape.kind}${nullable ? "?" : ""}`
  ).join(", ");
}

/** The `SetupError` that `work` must fail with. */
export async function setupErrorOf(
  work: Promise<unknown>,
): Promise<SetupError> {
  const error = await work.then(() => "no error", (error) => error);
  assert.ok(
    error instanceof SetupError,
    `Not a SetupError: ${error?.stack ?? error}`,
  );
  return error;
}
