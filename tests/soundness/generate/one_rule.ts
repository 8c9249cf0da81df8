import { type Context, freshName, NO_SCOPE, type Relation } from "./context.ts";
import { fill } from "./expression.ts";
import { alongForeignKey, lookedUp } from "./foreign_keys.ts";
import { keyCondition, scanOf } from "./from_clause.ts";
import { distinctOn } from "./select.ts";

/** A query that rests on one rule. In a long one, some other part mostly leaves the type loose, or the result empty. */
export function oneRuleQuery(relation: Relation, context: Context): string {
  const { random, grammar } = context;
  const alias = freshName(context, "s");
  const from = scanOf(`${relation.name} ${alias}`, { alias, relation });
  const byKey = () =>
    `select * from ${from.sql} where ${keyCondition(from, NO_SCOPE, context)}`;
  const dated = relation.columns.find(({ type }) =>
    grammar.types[type]?.stored
  );
  if (dated && random.chance(0.1)) {
    const value = grammar.types[dated.type].stored!.replace("@", dated.sql);
    return `update ${relation.name} set ${dated.sql} = ${value} returning ${dated.sql}`;
  }
  if (grammar.dialect === "sqlite") return byKey();

  const joined = () => {
    const parent = alongForeignKey(from.scans, context);
    return parent &&
      `select ${parent.alias}.* from ${from.sql} left join ${parent.source} on ${parent.on}`;
  };
  const subquery = () => {
    const column = lookedUp(from.scans, context);
    return column && `select ${column.sql} as c from ${from.sql}`;
  };
  const called = () => {
    const call = random.pick(context.calls ?? []);
    const sql = call && fill(call, "int", from, 0, context);
    return sql && `select f.* from ${from.sql}, ${sql} f`;
  };
  const distinct = () => distinctOn(undefined, from, from, context);
  const forms = [byKey, byKey, byKey, joined, subquery, called, called];
  return random.pick([...forms, distinct])() ?? byKey();
}
