import { createSchema, type Schema } from "./lower/level.ts";
import { UnreadableTree } from "./tree/unreadable_tree.ts";

/**
 * What `infer` works out from trees or, if one is unreadable or too deep, what `byTypes` makes of
 * types alone, with the cause. Any other error is a bug of ours, and is thrown.
 */
export function withFallback<Inferred, Plain extends { fallbacks?: string[] }>(
  schema: Schema,
  infer: () => Inferred,
  byTypes: (schema: Schema) => Plain,
): Inferred | Plain {
  try {
    return infer();
  } catch (error) {
    const cause = error instanceof UnreadableTree
      ? `The server's analysis is not as expected (${error.message}), so every column is nullable.`
      : error instanceof RangeError && /stack/i.test(error.message)
      ? "The query is nested too deeply to analyse, so every column is nullable."
      : undefined;
    if (cause === undefined) throw error;
    // What was being lowered has left a stand-in, which a later statement must not take for it.
    schema.shapes.clear();
    schema.views.clear();
    schema.routines.clear();
    const plain = byTypes({ ...createSchema(schema.catalog), typesOnly: true });
    return { ...plain, fallbacks: [cause] };
  }
}
