import type { TSESTree } from "@typescript-eslint/types";
import type { Sql } from "postgres";
import type { ExpressionContext, ExpressionResult } from "./expression.ts";
import type { TargetContext, TargetMatch } from "./target.ts";

/** What calling a plugin in the config gives. It is plain data, because it crosses to a worker. */
export interface PluginDescriptor {
  /** An npm name, a `jsr:` or `npm:` specifier, or a path from the config's folder. */
  package: string;
  config?: unknown;
}

/** A live plugin: its full name and its hooks. */
export interface Plugin extends PluginHooks {
  name: string;
}

/** What a plugin's `setup` returns. Every hook is optional. */
export interface PluginHooks {
  /** Deep-merged under the connection's config: a later plugin beats an earlier one, and the user beats all. */
  connectionDefaults?: Record<string, unknown>;

  /** Supplies the database of a connection that names none. The last plugin that has this hook wins. */
  createConnection?: {
    /** Connections with the same key are shared. */
    cacheKey: string;
    handler(): Sql | Promise<Sql>;
  };

  /** Builds the shadow database, in place of the built-in migration runner. */
  migrate?(context: MigrateContext): void | Promise<void>;

  /**
   * Says whether a tagged template is a query. `false` means that it is not checked by itself, though
   * it may be inlined as a fragment. `undefined` leaves it to the next plugin, and then to `targets`.
   */
  onTarget?(params: {
    node: TSESTree.TaggedTemplateExpression;
    context: TargetContext;
  }): TargetMatch | false | undefined;

  /** Claims method calls whose first argument is a query as fixed text, such as `sql.unsafe("select 1")`. */
  onCall?: {
    /** The handler is asked only about `anything.method(…)` with one of these names. */
    methods: string[];
    /** The second argument, if there is one, is taken to list the values of the text's placeholders. */
    handler(params: {
      node: TSESTree.CallExpression;
      context: TargetContext;
    }): TargetMatch | undefined;
  };

  /** Says what SQL an interpolated expression stands for. */
  onExpression?(params: {
    node: TSESTree.Expression;
    context: ExpressionContext;
  }): ExpressionResult;
}

/** What `migrate` is given. */
export interface MigrateContext {
  /** The address of the empty shadow database. */
  databaseUrl: string;
  /** An open connection to it. */
  sql: Sql;
  /** Absolute. */
  migrationsDir: string;
  /** The config's folder. */
  projectDir: string;
}
