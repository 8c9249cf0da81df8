export { createSqliteDescriber } from "./create_describer.ts";
export { prepareCommand } from "./describe_command.ts";
export { explainError } from "./errors/explain_error.ts";
export * from "./syntax/names.ts";
export { Catalog } from "./schema/catalog.ts";
export { readModule } from "./schema/virtual_tables.ts";
export type {
  DeclaredFunction,
  Prepared,
  SqliteSession,
} from "./schema/session.ts";
