import type { FilePlace } from "@safeql/core/internal/describe";
import { memoize, positionsIn } from "@safeql/core/internal/text";
import { textOfFile } from "../files/file_cache.ts";

type Place = Required<FilePlace>;

/** Any shorter text could be anywhere. */
const MIN_LENGTH = 12;

/** Finds SQL in the files that sent it, by its text. Few libraries leave a migration on the stack when they run its SQL. */
export class StatementPlaces {
  readonly #textOf = memoize((file: string) => textOfFile(file) ?? "");

  /** A tool runs its `sqlFiles` without a word to us. */
  constructor(private readonly sqlFiles: string[]) {}

  /** The start of `script` stands for a place that is not known. */
  locate(sql: string, script: string): (offset?: number) => Place {
    return (offset = 0) => {
      const start = sql.lastIndexOf("\n", offset - 1) + 1;
      const [line] = sql.slice(start).split("\n", 1);
      const indent = line.length - line.trimStart().length;
      const into = Math.max(offset - start - indent, 0);
      const [, name] = /["`]([^"`]+)["`]/.exec(sql.slice(offset)) ?? [];
      return this.#find(sql, [script, ...this.sqlFiles], offset) ??
        this.#find(line.trim(), [script], into) ??
        this.named(name ? [name] : [], script) ??
        { file: script, line: 1, column: 1 };
    };
  }

  /** Where a script first has one of these names as a string, as it gives them to a builder. */
  named(names: string[], script: string): Place | undefined {
    const text = this.#textOf(script);
    for (const name of names) {
      const found = [...`'"\``].map((quote) =>
        text.indexOf(quote + name + quote)
      )
        .filter((at) => at >= 0);
      if (found.length > 0) return this.#at(script, Math.min(...found));
    }
  }

  #find(text: string, files: string[], offset: number): Place | undefined {
    for (const file of text.length < MIN_LENGTH ? [] : files) {
      const at = this.#textOf(file).indexOf(text);
      if (at >= 0) return this.#at(file, at + offset);
    }
  }

  #at(file: string, offset: number): Place {
    return { file, ...positionsIn(this.#textOf(file))(offset) };
  }
}
