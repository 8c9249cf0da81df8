import {
  type DescribedFile,
  describeQueryFile,
  type QueryFile,
  type QueryProblem,
} from "@safeql/core/internal/query_file";
import type { ProjectConnection } from "../config/project_config.ts";
import type { Answers, Question } from "../engine/describer.ts";

/** A query file on its way to the engine. */
export interface PendingQueryFile {
  questions: Question[];
  /** Nothing if the engine could not start. */
  finish(answers: Answers): DescribedFile | undefined;
}

/** How every host describes a query file. A query that has one of `clashes` is left out, as an invalid one is. */
export function askAbout(
  { text, file }: { text: string; file: QueryFile },
  connection: ProjectConnection,
  clashes: QueryProblem[] = [],
): PendingQueryFile {
  const { engine } = connection;
  return {
    questions: file.queries.flatMap(({ checks, nameAt }) =>
      checks.map(({ request }) => ({ engine, request, at: nameAt }))
    ),
    finish(answers): DescribedFile | undefined {
      if (!answers.every((answer) => answer !== undefined)) return undefined;
      const described = describeQueryFile(text, file, answers, connection);
      return {
        ...described,
        queries: described.queries.filter(({ nameAt }) =>
          !clashes.some(({ start }) => start === nameAt.start)
        ),
        problems: [...described.problems, ...clashes],
      };
    },
  };
}
