import type { TSESTree } from "@typescript-eslint/types";
import type { Target } from "@safeql/core/internal/config";
import type { Fix, Span } from "@safeql/core/internal/text";
import type {
  Answers,
  Fingerprint,
  Language,
  Project,
  Question,
} from "@safeql/project/internal";

/** A file as a host hands it to the rules. Offsets count UTF-16 units of `text`, which has no BOM. */
export type LintFile = ScriptFile | SqlFile;

export interface ScriptFile {
  kind: "script";
  /** Absolute. */
  path: string;
  /** What the host holds, which in an editor may differ from the disk. A component's markup is blanked out. */
  text: string;
  /** Only for a component, whose path does not say. */
  language?: Language;
  /** Which of a component's modules this is. */
  part?: number;
  /** Every node has `range`, and `parent` leads up to here. */
  program: TSESTree.Program;
  /** The tagged templates, in source order. */
  templates: TSESTree.TaggedTemplateExpression[];
  /** ESLint's `SourceCode`, whose `parserServices` may hold typescript-eslint's program. */
  sourceCode?: unknown;
  /** What ESLint's config gives the rule for this file. It overrides the options of `query-naming` in ours. */
  options?: { queriesDir?: string; clientIdentifierPattern?: RegExp | string };
}

export interface SqlFile {
  kind: "sql";
  path: string;
  text: string;
}

/**
 * A rule works in two steps, so that a linter can block on the engine between them
 * while the CLI goes on to the next file.
 */
export type Rule = (file: LintFile, project: Project) => PendingCheck;

export interface PendingCheck {
  questions: Question[];
  /** The host reports an engine that could not start. */
  finish(answers: Answers): Outcome;
}

export interface Outcome {
  findings: Finding[];
  /** How many queries were checked. */
  checked?: number;
  /** Queries that could not be checked, or not all through. */
  skipped?: SkippedQuery[];
  /** The annotations that are missing where none is required. */
  suggestions?: Finding[];
  /** What the counts leave out. Only the CLI asks. */
  coverage?(): Coverage;
  /** Queries whose types the rule itself had to widen. The engine's fallbacks are in its answers. */
  fallbacks?: SkippedQuery[];
  /** Some query's values were checked with no `driver` to say how they are sent. */
  lacksDriver?: boolean;
  /**
   * The other files whose content or absence decided this outcome, besides the config,
   * the plugins and the schema. The cache watches them.
   */
  dependencies?: string[];
  /** Whether it rests on the TypeScript checker, and so on the project's global declarations. */
  usedChecker?: boolean;
}

export interface Finding extends Span {
  messageId: string;
  message: string;
  fix?: Fix;
  /** Offered by editors and never applied by `--fix`. */
  suggestion?: Fix;
  /** The one setting that would leave nothing to report here, as it is typed in the config: `values: "coercible"`. */
  remedy?: string;
  /** The SQL that it is about, by which a baseline knows it. */
  query?: string;
  /**
   * What is at fault, in words that no release changes, such as the names of the wrong columns.
   * A baseline holds the finding back only if it has them all. Default: the text that is marked.
   */
  subjects?: string[];
  /** The finding in a query file that it stands for, and that the baseline knows. `deno lint` sees only the modules. */
  origin?: { file: string; fingerprint?: Fingerprint };
  /** The true place, when that is in another file. The CLI reports it; linters name it in the message. */
  elsewhere?: Span & { file: string };
}

export interface SkippedQuery extends Span {
  reason: string;
  /** The part of it that is known was checked. */
  isPartial?: true;
}

export interface Coverage {
  unclaimed: UnclaimedStatement[];
  /** The literals of other files that this one's queries account for, as `path:offset`. */
  uses: string[];
  trials: Trial[];
}

/** A literal that reads as a statement, and that no query of its own file accounts for. */
export interface UnclaimedStatement extends SkippedQuery {
  /** What would claim it. */
  target?: Target;
}

/** How one query fared, for `init` to learn whose it is. */
export interface Trial {
  target?: Target;
  plugin?: string;
  /** `unknown` if nothing could be asked of it. */
  outcome: "checked" | "partial" | "unknown";
  /** The messages of its `invalidQuery` findings. */
  errors: string[];
}

/** The check of a rule that asks no engine. */
export function found(
  findings: Finding[],
  dependencies?: string[],
): PendingCheck {
  return { questions: [], finish: () => ({ findings, dependencies }) };
}

/** Whether a finding says that something could not be checked. It is always an error, and always shown. */
export function isSetupFault({ messageId, subjects }: Finding): boolean {
  // A mismatch that a plugin found has the id of a plugin's failure, but names what is at fault.
  return messageId === "error" || (messageId === "pluginError" && !subjects);
}
