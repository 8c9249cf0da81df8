/**
 * A statement of two-valued logic about one row, such as "the join matched and `bio` is not null".
 * `atoms` has a bit set for each atom that it mentions.
 */
export type Formula = Literal | Junction;

/** An atom or its negation. */
export interface Literal {
  kind: "literal";
  positive: boolean;
  atoms: bigint;
  negation?: Formula;
}

interface Junction {
  kind: "and" | "or";
  parts: Formula[];
  atoms: bigint;
  negation?: Formula;
}

export const TRUE: Formula = { kind: "and", parts: [], atoms: 0n };
export const FALSE: Formula = { kind: "or", parts: [], atoms: 0n };
TRUE.negation = FALSE;
FALSE.negation = TRUE;

export function atom(index: number): Formula {
  return { kind: "literal", positive: true, atoms: 1n << BigInt(index) };
}

export function not(formula: Formula): Formula {
  formula.negation ??= formula.kind === "literal"
    ? {
      kind: "literal",
      positive: !formula.positive,
      atoms: formula.atoms,
      negation: formula,
    }
    : {
      kind: formula.kind === "and" ? "or" : "and",
      parts: formula.parts.map(not),
      atoms: formula.atoms,
      negation: formula,
    };
  return formula.negation;
}

export function and(...parts: Formula[]): Formula {
  return junction("and", parts);
}

export function or(...parts: Formula[]): Formula {
  return junction("or", parts);
}

export function implies(premise: Formula, conclusion: Formula): Formula {
  return or(not(premise), conclusion);
}

export function equivalent(a: Formula, b: Formula): Formula {
  return and(implies(a, b), implies(b, a));
}

/** Joins formulas, folding constants and repeats. */
export function junction(kind: "and" | "or", formulas: Formula[]): Formula {
  const [neutral, decisive] = kind === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  if (formulas.includes(decisive)) return decisive;
  const open = formulas.filter((formula) => formula !== neutral);
  if (open.length < 2) return open[0] ?? neutral;

  const parts = new Set<Formula>();
  let atoms = 0n;
  for (const formula of open) {
    atoms |= formula.atoms;
    for (const part of partsOf(kind, formula)) {
      if (part.negation && parts.has(part.negation)) return decisive;
      parts.add(part);
    }
  }
  return parts.size === 1 ? open[0] : { kind, parts: [...parts], atoms };
}

/** The formulas that `kind` joins to make this one. */
export function partsOf(kind: "and" | "or", formula: Formula): Formula[] {
  return formula.kind === kind ? formula.parts : [formula];
}
