import { filesUnder } from "../files/read_folder.ts";
import { writeTextFile } from "../files/write_file.ts";
import {
  type Existing,
  readExisting,
  removeModule,
} from "./generated_files.ts";
import { isSameModule } from "./same_module.ts";

/** A file that had to change or, under `--check`, would have to. */
export interface Change {
  file: string;
  /** What was wrong with it. A `foreign` file is in the way, and was left as it is. */
  was: "missing" | "stale" | "orphaned" | "foreign";
}

/** One run's dealings with a generated folder. */
export class OutputFolder {
  readonly changes: Change[] = [];

  /** With `dryRun` the changes are only recorded. */
  constructor(readonly dir: string, private readonly dryRun: boolean) {}

  /** Gives a file this text, and says whether it could. A file that has it already is not touched. */
  put(
    file: string,
    text: string,
    existing: Existing = readExisting(file),
  ): boolean {
    if (existing.kind === "generated" && isSameModule(existing.text, text)) {
      return true;
    }
    const was = existing.kind === "generated" ? "stale" : existing.kind;
    this.changes.push({ file, was });
    if (was !== "foreign" && !this.dryRun) writeTextFile(file, text);
    return was !== "foreign";
  }

  /** Removes the modules that we generated and that are not among `wanted`. */
  keepOnly(wanted: Set<string>): void {
    for (const file of filesUnder(this.dir)) {
      if (!wanted.has(file) && /\.sql\.ts$/i.test(file)) this.remove(file);
    }
  }

  /** Removes a module, if we generated it. */
  remove(file: string): void {
    if (readExisting(file).kind !== "generated") return;
    this.changes.push({ file, was: "orphaned" });
    if (!this.dryRun) removeModule(file, this.dir);
  }
}
