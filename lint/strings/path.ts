// A string is evaluated once for each way through the conditions that it depends on.
import { LIMITS } from "@safeql/core/internal/describe";

type Primitive = string | number | boolean | null | undefined;
type Test = (value: Primitive) => boolean;

/** A choice that was made on the way. Choices with one key take the same branch. */
export interface Pick {
  key: string;
  branch: number;
  count: number;
}

/** Thrown where the code cannot take this path. */
export class Impossible extends Error {}

/** Thrown where a closed path would need another choice. */
export class Undecided extends Error {}

/** Stand for every value that no test names. */
const OTHERS: Primitive[] = [
  "\0",
  "\0\0",
  "",
  0,
  1,
  2,
  -1,
  true,
  false,
  null,
  undefined,
];

/** One way through the code: the choices made so far, and what follows from them. */
export class Path {
  readonly picks: Pick[] = [];
  /** Nothing was added to a list or a string, which the code's callers may well rule out. */
  isUnlikely = false;
  /** A test was taken to go a way that it may never go. */
  isGuess = false;
  /** Only the gist of a text is wanted, which is not worth loading the checker for. */
  isSkimming = false;
  /** How many expressions have been evaluated on it. */
  steps = 0;
  #isClosed = false;
  readonly #facts = new Map<string, { tests: Test[]; named: Primitive[] }>();
  /** The values of which a method, whose result we cannot work out, has been asked something. */
  readonly #inspected = new Set<string>();

  /** A choice that is not `forced` takes its first branch or, with `prefersLast`, its last. */
  constructor(
    private readonly forced: readonly Pick[],
    private readonly prefersLast = false,
  ) {}

  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Runs `read` with no new choices allowed. It gives nothing if it needs one. */
  closed<Result>(read: () => Result): Result | undefined {
    const before = [this.#isClosed, this.isUnlikely, this.isGuess];
    this.#isClosed = true;
    try {
      return read();
    } catch (error) {
      if (error instanceof Undecided || error instanceof Impossible) return;
      throw error;
    } finally {
      [this.#isClosed, this.isUnlikely, this.isGuess] = before;
    }
  }

  choose(key: string, count: number): number {
    if (count === 0) throw new Impossible();
    if (count === 1) return 0;
    const isSame = (pick: Pick): boolean =>
      pick.key === key && pick.count === count;
    const made = this.picks.find(isSame);
    if (made) return made.branch;
    if (this.#isClosed) throw new Undecided();
    const branch = this.forced.find(isSame)?.branch ??
      (this.prefersLast ? count - 1 : 0);
    this.picks.push({ key, branch, count });
    return branch;
  }

  /**
   * The outcome of a test of the value called `key`. It is a choice only if earlier tests allow both, so
   * that `x !== undefined` holds wherever `x` does. `named` are the values that the test mentions.
   */
  holds(
    key: string,
    label: string,
    test: Test,
    named: Primitive[] = [],
  ): boolean {
    const possible = this.#possible(key, named);
    const [yes, no] = [possible.some(test), !possible.every(test)];
    const outcome = yes && no ? this.choose(key + label, 2) === 0 : yes;
    this.assume(key, (value) => test(value) === outcome, named);
    return outcome;
  }

  /** Chooses which of its few values something has. */
  pick(key: string, values: Primitive[]): Primitive {
    const tests = this.#facts.get(key)?.tests ?? [];
    const left = values.filter((it) => tests.every((test) => test(it)));
    const value = left[this.choose(`${key} in ${left}`, left.length)];
    this.assume(key, (other) => other === value, [value]);
    return value;
  }

  /** The values that tests have left for something, if they are few. */
  narrowed(key: string): Primitive[] | undefined {
    if (!this.#facts.has(key)) return undefined;
    const { named } = this.#facts.get(key)!;
    const left = this.#possible(key, []);
    return left.every((it) => named.includes(it)) ? left : undefined;
  }

  /** Notes a test such as `key.startsWith("a")`. If other tests name the value's texts, the two may not agree. */
  inspect(key: string): void {
    this.#inspected.add(key);
    this.isGuess ||= !!this.#facts.get(key)?.named.some((it) =>
      typeof it === "string" && it !== ""
    );
  }

  assume(key: string, test: Test, named: Primitive[] = []): void {
    const old = this.#facts.get(key) ?? { tests: [], named: [] };
    this.#facts.set(key, {
      tests: [...old.tests, test],
      named: [...old.named, ...named],
    });
    if (this.#inspected.has(key)) this.inspect(key);
    // What has a member that is there is there itself.
    const owner = ownerOf(key);
    if (owner && !test(undefined)) this.assume(owner, Boolean);
  }

  #possible(key: string, more: Primitive[]): Primitive[] {
    const owner = ownerOf(key);
    if (owner && !this.#possible(owner, []).some(Boolean)) return [undefined];
    const { tests = [], named = [] } = this.#facts.get(key) ?? {};
    const near = [...named, ...more].flatMap((it): Primitive[] =>
      typeof it === "number" ? [it, it - 1, it + 1] : [it]
    );
    const isCount = /\.(?:length|size)$/.test(key);
    return [...new Set([...near, ...OTHERS])].filter((it) =>
      (!isCount || (typeof it === "number" && it >= 0)) &&
      tests.every((test) => test(it))
    );
  }
}

function ownerOf(key: string): string | undefined {
  const dot = key.lastIndexOf(".");
  return key.lastIndexOf(":", dot) >= 0 && /^\.[\w$#]+$/.test(key.slice(dot))
    ? key.slice(0, dot)
    : undefined;
}

export interface Paths<Result> {
  results: { result: Result; picks: Pick[] }[];
  /** No path was left out. */
  isComplete: boolean;
  /** Each branch that was met was taken at least once. */
  hasEveryBranch: boolean;
}

/** Several paths often give one text, so more are tried than there may be variants. */
const MOST_PATHS = 4 * LIMITS.variants;
/** A path through a large builder of filters counts as several. */
const STEPS_PER_PATH = 100;

/** Runs `follow` on each path. Those on which it throws `Impossible` have no result. */
export function explore<Result>(follow: (path: Path) => Result): Paths<Result> {
  const results: Paths<Result>["results"] = [];
  const taken = new Set<string>();
  const name = ({ key, branch }: Pick): string => `${branch} ${key}`;
  let runs = 0;
  const run = (path: Path): void => {
    try {
      results.push({ result: follow(path), picks: path.picks });
    } catch (error) {
      if (!(error instanceof Impossible)) throw error;
    }
    runs += Math.max(1, path.steps / STEPS_PER_PATH);
    for (const pick of path.picks) taken.add(name(pick));
  };

  const pending: Pick[][] = [[]];
  while (pending.length > 0) {
    const fresh = pending.findIndex((picks) =>
      picks.length === 0 || !taken.has(name(picks.at(-1)!))
    );
    if (runs >= (fresh < 0 ? 1 : 4) * MOST_PATHS) {
      // The path with the fewest conditions has the widest rows.
      run(new Path([], true));
      return { results, isComplete: false, hasEveryBranch: fresh < 0 };
    }
    const [forced] = pending.splice(Math.max(fresh, 0), 1);
    const path = new Path(forced);
    run(path);
    path.picks.forEach((pick, at) => {
      for (
        let branch = 1;
        at >= forced.length && branch < pick.count;
        branch++
      ) {
        pending.push([...path.picks.slice(0, at), { ...pick, branch }]);
      }
    });
  }
  return { results, isComplete: true, hasEveryBranch: true };
}
