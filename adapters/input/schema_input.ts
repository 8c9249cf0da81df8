import type { EngineSpec, FilePlace } from "@safeql/core/internal/describe";
import type { Plugin } from "@safeql/plugin-utils";

/** What an engine is opened on. The project supplies what comes from its files. Both methods may throw a `SetupError`. */
export interface SchemaInput extends EngineSpec {
  /** The forward statements of the migrations or the schema file, in order. */
  readStatements(): SchemaStatement[];
  loadPlugins(): Promise<Plugin[]>;
}

/** One statement of a migration or schema file, ready for the engine. */
export interface SchemaStatement {
  /** Without the comments around it or its semicolon. */
  text: string;
  file: string;
  /** The rows of a `COPY … FROM stdin`. */
  copyData?: string;
  /** Where an offset in `text` (UTF-16 units; the start by default) is in the file. */
  placeOf(offset?: number): Required<FilePlace>;
}
