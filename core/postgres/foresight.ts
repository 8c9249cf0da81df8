import type { DescribeRequest, Description } from "../describe/mod.ts";
import { type Answer, needsHints } from "./prepare_with_hints.ts";

/** A guess that is never asked about goes once this many later ones have come. */
const KEPT = 500;

/** Descriptions of statements that are expected, made before the kinds of their arguments are known. */
export class Foresight {
  readonly #made = new Map<string, [Answer, Description]>();

  /** `request` must name no kinds, so that `answer` is the one for untyped parameters. */
  keep(
    request: DescribeRequest,
    answer: Answer,
    description: Description,
  ): void {
    if (answer.kind === "failed" && answer.transient) return;
    const bare = answer.kind === "failed"
      ? answer
      : { ...answer, tree: undefined };
    this.#made.set(keyOf(request), [bare, description]);
    if (this.#made.size > KEPT) {
      this.#made.delete(this.#made.keys().next().value!);
    }
  }

  /** The description that this request would get, if it was foreseen and its kinds change nothing. */
  take(request: DescribeRequest): Description | undefined {
    if (this.#made.size === 0) return undefined;
    const key = keyOf(request);
    const [answer, description] = this.#made.get(key) ?? [];
    this.#made.delete(key);
    return answer && !needsHints(answer, request.parameters)
      ? description
      : undefined;
  }
}

function keyOf({ sql, parameters }: DescribeRequest): string {
  return `${parameters.map(({ nullable }) => String(nullable))} ${sql}`;
}
