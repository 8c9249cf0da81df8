import type {
  GenerateOptions,
  TypeOptions,
} from "@safeql/core/internal/config";

/** All that decides a module's text, besides what it describes. */
export interface OutputSettings extends GenerateOptions {
  types: TypeOptions;
  importExtension: ".ts" | ".js";
  clientModule: string;
  /** The project gives `deno fmt` a style other than its default, in which modules are written. */
  customStyle: boolean;
  /** How this module imports what an override's `from` names. */
  specifierOf(from: string): string;
}
