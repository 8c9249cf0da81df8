import type { EngineSpec, FilePlace } from "@safeql/core/internal/describe";
import type { Plugin } from "@safeql/plugin-utils";

/** What an engine is opened on. The project supplies what comes from its files. Its methods may throw a `SetupError`. */
export interface SchemaInput extends EngineSpec {
  /** The forward statements of the `setup` files, and then of the migrations or schema files, in order. */
  readStatements(): SchemaStatement[];
  /** Those of the `setup` files alone, for when something else applies the migrations. */
  readSetup(): SchemaStatement[];
  /** The archive of each extension whose PGlite build the project has installed, by the extension's name. */
  readExtensions(): Record<string, Uint8Array>;
  loadPlugins(): Promise<Plugin[]>;
}

/** One statement of a migration or schema file, ready for the engine. */
export interface SchemaStatement {
  /** Without the comments around it or its semicolon. */
  text: string;
  file: string;
  /** The rows of a `COPY … FROM stdin`. */
  copyData?: string;
  /** It is in no stated order, so if it fails, it is tried again after the others. */
  mayWait?: true;
  /**
   * It was read from a script, which is written to be run again, so what is already there is no error.
   * `guarded`: the script may pass over it, or catches its failure.
   */
  fromCode?: "plain" | "guarded";
  /**
   * Why a part of it is not known, as a clause with no full stop. `text` has `?` for each such part.
   * It is not run, and the tables and columns that it makes count as left out.
   */
  unread?: string;
  /** A next step for the error, if it fails with this message, that only its reader can know. */
  advise?(message: string): string | undefined;
  /** Where an offset in `text` (UTF-16 units; the start by default) is in the file. */
  placeOf(offset?: number): Required<FilePlace>;
}
