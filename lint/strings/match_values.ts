import type {
  Place,
  PlaceholderSyntax,
  WrittenPlaceholder,
} from "@safeql/core/internal/template";
import { nearestName } from "@safeql/core/internal/text";
import type { Binding } from "@safeql/core/internal/types";
import type { GivenValues } from "./given_values.ts";
import type { Item } from "./value.ts";

export interface MatchedValues {
  /** The value of each placeholder, where it is known. */
  items: (Item | undefined)[];
  /** Each is about a placeholder, or else about the values at `place`. */
  faults: { message: string; at: WrittenPlaceholder | Place }[];
}

export interface Matching {
  binding: Binding;
  /** Whether the project turns off `binding.refusesOtherKeys`. Finding out reads its files. */
  takesOtherKeys(): boolean;
  syntax?: PlaceholderSyntax;
  /** From this offset on, the SQL may have any number of placeholders. */
  variesFrom: number;
}

/** Pairs placeholders with values as the driver does, and says where they do not pair. */
export function matchValues(
  placeholders: WrittenPlaceholder[],
  given: GivenValues,
  { binding, takesOtherKeys, syntax, variesFrom }: Matching,
): MatchedValues {
  const { list, named, place } = given;
  const faults: MatchedValues["faults"] = [];
  const nameOf = ({ name, text }: WrittenPlaceholder): string | undefined =>
    name ??
      (binding.namesNumbers && /^\?\d/.test(text) ? text.slice(1) : undefined);
  const takesName = (it: WrittenPlaceholder): boolean =>
    nameOf(it) !== undefined &&
    (named !== undefined || syntax !== undefined || !binding.fillsNames);
  const byPosition = placeholders.filter((it) => !takesName(it));
  const skipped = new Set(placeholders.filter(takesName).map((it) => it.index));
  const positionOf = ({ index }: WrittenPlaceholder): number | undefined =>
    index === undefined
      ? undefined
      : index - [...skipped].filter((it) => it! < index).length;
  const isFixed = variesFrom === Infinity &&
    byPosition.every(({ index }) => index !== undefined);

  const used = new Set<string>();
  const items = placeholders.map((placeholder) => {
    if (!takesName(placeholder)) {
      const isKnown = placeholder.start < variesFrom ||
        /\d/.test(placeholder.text);
      return isKnown ? list[positionOf(placeholder) ?? -1] : undefined;
    }
    const { text } = placeholder;
    const name = nameOf(placeholder)!;
    const prefixed = !syntax && binding.keys !== "bare" ? [text] : [];
    const keys = binding.keys === "prefixed" && !syntax
      ? prefixed
      : [name, ...prefixed];
    for (const key of keys) used.add(key);
    const item = named && fieldAt(named.fields, keys, syntax);
    const isMissing = !item && !(named ? named.isOpen : given.isOpen) &&
      name !== "this" &&
      !(name.includes(".") && named?.fields.has(name.split(".")[0]));
    if (isMissing) {
      const others = [...named?.fields.keys() ?? []];
      const near = others.find((it) => it.replace(/^[:@$]/, "") === name) ??
        nearestName(keys[0], others);
      const advice = !named
        ? `Pass an object with the key "${keys[0]}".`
        : near
        ? `Rename the key "${near}" to "${keys[0]}".`
        : `Add the key "${keys[0]}".`;
      faults.push({
        message: `No value is given for ${text}. ${advice}`,
        at: placeholder,
      });
    }
    return item;
  });
  if (faults.length > 0) return { items, faults };

  const count = Math.max(
    0,
    ...byPosition.map((it) => (positionOf(it) ?? -1) + 1),
  );
  // pg-promise ignores the values that are left over.
  const isWrong = given.isOpen
    ? list.length > count && syntax !== "pg-promise"
    : syntax === "pg-promise"
    ? list.length < count
    : list.length !== count;
  if (isFixed && isWrong) {
    const message =
      `The query takes ${count} ${count === 1 ? "value" : "values"}` +
      `${skipped.size > 0 ? " by position" : ""}, but is given ${
        given.isOpen ? "at least " : ""
      }${list.length}. Pass one for each placeholder.`;
    faults.push({ message, at: place });
  }
  const refuses = !syntax && binding.refusesOtherKeys && named?.isWritten &&
    isFixed;
  for (const [key, item] of refuses ? named.fields : []) {
    if (used.has(key) || takesOtherKeys()) continue;
    const message =
      `The query has no placeholder for "${key}", and the driver throws on that. Remove it.`;
    faults.push({ message, at: item.place });
  }
  return { items, faults };
}

function fieldAt(
  fields: Map<string, Item>,
  keys: string[],
  syntax: PlaceholderSyntax | undefined,
): Item | undefined {
  const [name] = keys;
  if (syntax === "$name") {
    return [...fields].find(([key]) => key.toLowerCase() === name.toLowerCase())
      ?.[1];
  }
  return keys.map((key) => fields.get(key)).find(Boolean);
}
