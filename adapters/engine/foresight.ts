import {
  type DescribeRequest,
  type Description,
  type Foreseen,
  isMisread,
} from "@safeql/core/internal/describe";

/** A guess that is never asked about goes once this many later ones have come. */
const KEPT = 2000;

/** Descriptions of statements that are expected, made before the kinds of their arguments are known. */
export class Foresight {
  readonly #made = new Map<string, Foreseen>();

  keep(requests: DescribeRequest[], results: (Foreseen | null)[]): void {
    results.forEach((foreseen, index) => {
      if (foreseen) this.#made.set(keyOf(requests[index]), foreseen);
    });
    for (const oldest of this.#made.keys()) {
      if (this.#made.size <= KEPT) break;
      this.#made.delete(oldest);
    }
  }

  /** The description that this request would get, if it was foreseen and its kinds change nothing. */
  find(request: DescribeRequest): Description | undefined {
    const foreseen = this.#made.size > 0 && this.#made.get(keyOf(request));
    if (!foreseen) return undefined;
    const { description, textParameters } = foreseen;
    const described = description.kind === "query"
      ? description.parameters
      : [];
    const holds = request.parameters.every((hint, index) => {
      const { kind, array, declared } = hint;
      if (declared || (described[index] && isMisread(hint, described[index]))) {
        return false;
      }
      return !textParameters.includes(index) || !kind ||
        (kind === "string" && !array);
    });
    return holds ? description : undefined;
  }
}

/** All of a request but what `find` looks at itself. */
function keyOf({ sql, parameters }: DescribeRequest): string {
  const rest = parameters.map((
    { kind: _kind, array: _array, declared: _declared, ...rest },
  ) => rest);
  return JSON.stringify(rest) + sql;
}
