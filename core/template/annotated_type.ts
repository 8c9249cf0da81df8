import { annotationMatches, type Strictness } from "../types/compare_types.ts";
import {
  isAbsent,
  membersOf,
  presentMembers,
  type TsField,
  type TsType,
} from "../types/ts_type.ts";
import { unionOf } from "../types/union_of.ts";
import { brandType, type NamedType, openedType } from "./opened_type.ts";
import {
  alternatives,
  isUntyped,
  showStaticType,
  type StaticType,
  UNRESOLVED,
} from "./static_type.ts";

/**
 * An annotation in the type model, ready to compare with `inferred`. That type guides the reading:
 * a name that it uses stays a name, and nothing is opened deeper than it goes, so recursion ends.
 */
export function annotatedType(
  type: StaticType,
  inferred: TsType,
  reading: Reading,
): TsType {
  return readAgainst(type, [inferred], reading);
}

export interface Reading {
  mode: Strictness;
  named: NamedType;
}

/** An annotation that says what an override's name stands for, in other words, is read as that name. */
function readAgainst(
  type: StaticType,
  inferred: TsType[],
  reading: Reading,
): TsType {
  const read = convert(type, inferred, reading);
  const [guide, other] = inferred.flatMap(presentMembers);
  if (guide?.kind !== "named" || other || membersOf(read).includes(guide)) {
    return read;
  }
  const meaning = reading.named(guide.text, guide.from);
  if (alternatives(meaning).some(isUntyped)) return read;
  const opened = openedType(meaning);
  // Its names are the user's own, and no override's.
  const claim = convert(type, [opened], {
    ...reading,
    named: () => UNRESOLVED,
  });
  const [meant, claimed] = [opened, claim].map((it) =>
    unionOf(presentMembers(it))
  );
  return annotationMatches(meant, claimed, reading.mode)
    ? unionOf([guide, ...membersOf(claim).filter(isAbsent)])
    : read;
}

function bare(name: string): string {
  return name.replace(/\s+/g, "").replaceAll('"', "'");
}

function convert(
  type: StaticType,
  inferred: TsType[],
  reading: Reading,
): TsType {
  const read = (inner: StaticType, against: TsType[]): TsType =>
    readAgainst(inner, against, reading);
  const guides = inferred.flatMap(membersOf);
  const guideNamed = (name: string): TsType | undefined =>
    guides.find((guide) =>
      guide.kind === "named" &&
      (bare(guide.text) === bare(name) || name.endsWith(`.${guide.text}`))
    );
  const within = (pick: (guide: TsType) => TsType[] | false): TsType[] =>
    guides.flatMap((guide) => pick(guide) || []);

  const members = alternatives(type, (name) => guideNamed(name) !== undefined);
  return unionOf(members.map((member): TsType => {
    const unopened = (): TsType => ({
      kind: "named",
      text: showStaticType(members.length === 1 ? type : member),
    });
    switch (member.kind) {
      case "alias":
        return guideNamed(member.name)!;
      case "keyword":
        return member;
      case "literal":
        return { kind: "literal", value: member.value };
      case "builtin":
        return { kind: "named", text: member.name };
      case "unresolved":
        return guides.length > 0 ? unionOf(guides) : unopened();
      case "branded": {
        const brand = brandType(member);
        return guideNamed(brand.text) ?? {
          ...brand,
          text: type.kind === "alias" && members.length === 1
            ? type.name
            : `a narrower ${showStaticType(member.base)}`,
        };
      }
      case "array": {
        const inner = within((guide) =>
          guide.kind === "array"
            ? [guide.element]
            : guide.kind === "tuple" && guide.elements
        );
        if (inner.length === 0) return unopened();
        return { kind: "array", element: read(member.element(), inner) };
      }
      case "tuple":
        if (!guides.some(({ kind }) => kind === "tuple" || kind === "array")) {
          return unopened();
        }
        return {
          kind: "tuple",
          elements: member.elements.map((element, index) =>
            read(
              element(),
              within((guide) =>
                guide.kind === "array"
                  ? [guide.element]
                  : guide.kind === "tuple" &&
                    guide.elements.slice(index, index + 1)
              ),
            )
          ),
        };
      case "dictionary": {
        const inner = within((guide) =>
          guide.kind === "dictionary"
            ? [guide.value]
            : guide.kind === "object" && guide.fields.map(({ type }) => type)
        );
        if (guides.length === 0) return unopened();
        return { kind: "dictionary", value: read(member.value(), inner) };
      }
      case "object": {
        const objects = guides.filter((guide) => guide.kind === "object");
        const values = within((it) => it.kind === "dictionary" && [it.value]);
        if (objects.length + values.length === 0) return unopened();
        const known = objects.flatMap((object) => object.fields);
        const fields: TsField[] = [];
        for (const [name, field] of member.fields()) {
          // A class's methods are not columns.
          if (field.method) continue;
          const inner = known.filter((other) => other.name === name);
          fields.push({
            name,
            type: read(field.type(), [
              ...inner.map((other) => other.type),
              ...values,
            ]),
            ...field.optional && { optional: true },
          });
        }
        return { kind: "object", fields };
      }
    }
  }));
}
