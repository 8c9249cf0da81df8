/** What an engine's message says is not there. Names are in lower case. */
export interface MissingName {
  /** In the engine's words, such as `type` or `access method`. Any table or view is a `relation`. */
  kind: string;
  name: string;
  /** A schema or, for a column, a table or its alias. */
  qualifier?: string;
}

const FORMS: RegExp[] = [
  /^(operator) does not exist: (?:.* )?([^\w\s"]+) /s,
  /^(function|procedure|aggregate) ([^(]+)\(.*\) does not exist/s,
  /^data (type) (.+) has no default operator class/s,
  /^could not find a (function) named "(.+)"/s,
  /^(column) "?(.+?)"?(?: named in key| referenced in foreign key constraint| of relation .*| specified in USING clause)? does not exist/s,
  /^([a-z -]+) "(.+?)" (?:(?:of|for) .*)?does not exist/s,
  /(?:^|: )no such (column): "(.+)" - should this be/s,
  /(?:^|: )no such ([a-z ]+): "?(.+?)"?$/s,
  /^table .* has no (column) named (.+)$/s,
];

const RELATION = /^(?:(?:foreign )?table|(?:materialized )?view|sequence)$/;

/** Reads the messages of both dialects. */
export function missingName(message: string): MissingName | undefined {
  for (const form of FORMS) {
    const [, kind, written] = form.exec(message) ?? [];
    if (!kind) continue;
    const names = written.toLowerCase().replace(/"|(?:\[\])+$/g, "").split(".");
    return {
      kind: RELATION.test(kind) ? "relation" : kind,
      name: names.at(-1)!,
      qualifier: names.at(-2),
    };
  }
}
