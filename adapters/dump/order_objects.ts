import type { SchemaObject } from "./read_schema.ts";

/** A row of `pg_depend`, between objects' keys. */
export interface Dependency {
  from: string;
  to: string;
  /** `i`: a part of. `e`: a member of that extension. `a`: dropped with. `n`: needs. */
  type: string;
}

/** Keeps the given order, but moves what an object needs in front of it. A cycle is cut where it closes. */
export function orderObjects(
  objects: SchemaObject[],
  dependencies: Dependency[],
): SchemaObject[] {
  const places = new Map(objects.map(({ key }, place) => [key, place]));
  // What has no statement of its own, such as an array type or an inline default, counts as its owner.
  const owners = new Map<string, string>();
  for (const wanted of ["e", "a", "i"]) {
    for (const { from, to, type } of dependencies) {
      if (type !== wanted || from === to) continue;
      if (type !== "a" || from.startsWith("pg_attrdef:")) owners.set(from, to);
    }
  }
  const placeOf = (key?: string): number | undefined =>
    key === undefined ? undefined : places.get(key) ?? placeOf(owners.get(key));

  const needs = objects.map(({ after = [] }) => new Set(after.map(placeOf)));
  for (const { from, to, type } of dependencies) {
    const place = placeOf(from);
    // A sequence is dropped with the table that owns it, but is made before that table's default.
    if (place === undefined || objects[place].kind === "sequence") continue;
    if (type === "n" || type === "a") needs[place].add(placeOf(to));
  }

  const ordered: SchemaObject[] = [];
  const seen = new Set<number>();
  const visit = (place: number): void => {
    if (seen.has(place)) return;
    seen.add(place);
    [...needs[place]].filter((need) => need !== undefined)
      .sort((a, b) => a - b).forEach(visit);
    ordered.push(objects[place]);
  };
  objects.forEach((_, place) => visit(place));
  return ordered;
}
