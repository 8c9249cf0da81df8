import {
  ANY_ROOM,
  bracketed,
  type ColumnDifference,
  fitsIn,
  isKeyword,
  membersOf,
  narrowed,
  printKey,
  type Room,
  roomWithin,
  spaced,
  type TsField,
  type TsType,
  unionOf,
} from "@safeql/core/internal/types";
import { textOf } from "@safeql/project/internal/syntax";
import {
  type Body,
  type Member,
  readMembers,
  withoutMember,
  writeMembers,
} from "./member_list.ts";
import type { Reviser } from "./reviser.ts";

/** The new text of a list of fields. A missing one goes after that of the column before it, in `columns`. */
export function reviseFields(
  body: Body,
  differences: ColumnDifference[],
  columns: TsField[],
  room: Room,
  reviser: Reviser,
): string {
  const { workspace, style } = reviser;
  const list = readMembers(body, workspace.file.text);
  // That of the fields, if they have lines of their own.
  const indent = [
    ...list.members.map(({ lead }) => lead),
    list.tail.slice(0, -1) + style.indent,
  ]
    .map((gap) => /\n([ \t]*).*$/.exec(gap)?.[1]).find((it) =>
      it !== undefined
    );
  const isReadonly = list.members.length > 0 &&
    list.members.every(({ code }) => /^readonly\s/.test(code));

  const revised = (place: Room): Member[] => {
    let { members } = list;
    for (const { name, inferred } of differences) {
      const member = members.find((it) => it.name === name);
      if (!inferred) {
        reviser.removed.add(member!.node!);
        members = withoutMember(members, member!);
      } else if (member) {
        const code = reviseField(member, inferred, place, reviser);
        members = members.with(members.indexOf(member), { ...member, code });
      } else {
        const key = `${isReadonly ? "readonly " : ""}${
          printKey(inferred, style.quote)
        }:`;
        const code = spaced(
          key,
          reviser.write(inferred.type, narrowed(place, key.length + 1)),
        );
        const earlier = columns.slice(
          0,
          columns.findIndex((it) => it.name === name),
        )
          .map((column) => members.findIndex((it) => it.name === column.name));
        const at = (earlier.findLast((index) => index >= 0) ?? -1) + 1;
        const lead = indent === undefined ? " " : style.lineEnd + indent;
        members = members.toSpliced(at, 0, {
          name,
          lead,
          code,
          separator: "",
          trail: "",
        });
      }
    }
    return members;
  };

  if (indent !== undefined) {
    return writeMembers(list, revised({ indent, taken: 1 }), style.terminator);
  }
  const line = writeMembers(
    list.members.length
      ? list
      : { ...list, tail: list.tail.replace(/^}/, " }") },
    revised(ANY_ROOM),
  );
  if (fitsIn(line, room, style) || textOf(body).includes("\n")) return line;
  const lines = revised(roomWithin(room, style, 1)).map(({ lead, code }) =>
    lead.trimStart() + code + style.terminator
  );
  const comment = list.tail.slice(0, -1).trim();
  return bracketed(
    ["{", "}"],
    comment ? [...lines, comment] : lines,
    room,
    style,
  );
}

function reviseField(
  { node, code }: Member,
  { type, optional }: TsField,
  room: Room,
  reviser: Reviser,
): string {
  const written = node!.typeAnnotation!.typeAnnotation;
  const [start] = node!.range;
  const isUndefined = (it: TsType): boolean => isKeyword(it, "undefined");
  const isOptional = optional || (node!.optional &&
    (reviser.mode !== "exact" || membersOf(type).some(isUndefined)));
  // The `?` says that much.
  const wanted = isOptional && !/\bundefined\b/.test(textOf(written))
    ? unionOf(membersOf(type).filter((it) => !isUndefined(it)))
    : type;
  const key = code.slice(0, node!.key.range[1] - start) +
    (isOptional ? "?" : "");
  const between = code.slice(
    node!.key.range[1] - start,
    written.range[0] - start,
  )
    .replace(/^\s*\?/, "");
  const text = reviser.revise(written, wanted, narrowed(room, key.length + 2));
  // A union that had lines of its own may no longer need them.
  const isMoved = /^\s/.test(text) ||
    (/^\s*:\s*$/.test(between) && textOf(written).startsWith("|") &&
      !text.startsWith("|"));
  return (isMoved
    ? spaced(key + between.trimEnd(), text)
    : key + between + text) +
    code.slice(written.range[1] - start);
}
