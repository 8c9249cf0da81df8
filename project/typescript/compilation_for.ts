import { timed } from "@safeql/adapters/internal/debug";
import { onInvalidate } from "../files/invalidate.ts";
import { Compilation, type OpenFile } from "./compilation.ts";
import { projectSources } from "./project_sources.ts";

/** The programs of the project that last needed the checker. */
interface Programs {
  projectDir: string;
  /** Of one file and what it imports. */
  single?: Compilation;
  /** Of all the files that seem to hold queries. */
  whole?: Compilation;
  /** The files that have had a program of their own since the disk last changed. */
  served: Set<string>;
}

/** A program for one file is quick to make, but each needs a new checker, so many files are better off sharing. */
const MOST_SINGLES = 2;

let programs: Programs | undefined;

onInvalidate(() => {
  if (programs?.single?.isStale() || programs?.whole?.isStale()) {
    programs = undefined;
  }
});

/** A program that holds the file as the host has it. */
export function compilationFor(
  file: OpenFile,
  projectDir: string,
): Compilation {
  if (programs?.projectDir !== projectDir) {
    programs = { projectDir, served: new Set() };
  }
  const { whole, single, served } = programs;
  if (whole?.holds(file)) return whole;
  if (
    single?.holds(file) && single.program.getRootFileNames().includes(file.path)
  ) {
    return single;
  }
  if (!whole && served.add(file.path).size > MOST_SINGLES) {
    const roots = [...projectSources(projectDir).withQueries, file.path];
    programs.whole = timed(
      "load the project's types",
      () => new Compilation(projectDir, roots),
    );
    programs.single = undefined;
    if (programs.whole.holds(file)) return programs.whole;
  }
  return programs.single = timed(
    `load types for ${file.path}`,
    () => new Compilation(projectDir, [file.path], [file]),
  );
}
