import type { PostgresSession } from "../describe/mod.ts";

interface PlanNode {
  "Plans"?: PlanNode[];
  "Relation Name"?: string;
  "Conflict Resolution"?: string;
  "Conflict Arbiter Indexes"?: string[];
}

/**
 * The deferrable constraint that an ON CONFLICT would consult. Postgres plans that, and refuses it at
 * the first row. `plan` is EXPLAIN's JSON, and `tree` the analysed statement.
 */
export async function deferrableArbiter(
  plan: string,
  tree: string,
  session: PostgresSession,
): Promise<string | undefined> {
  if (!plan.includes('"Conflict Resolution"')) return undefined;
  const oids = [...tree.matchAll(/:relid\s(\d+)\s/g)].map(([, oid]) => oid);
  // The plan names a table without its schema, so one that has a namesake is left out.
  const deferrable = await session.query(
    `with used as (select oid, relname from pg_catalog.pg_class where oid = any('{${oids}}'))
    select t.relname, i.relname
    from used t join pg_catalog.pg_index on indrelid = t.oid join pg_catalog.pg_class i on i.oid = indexrelid
    where not indimmediate and (select count(*) from used where relname = t.relname) = 1`,
  );
  if (deferrable.length === 0) return undefined;
  const inserts = nodesOf(JSON.parse(plan)[0].Plan)
    .filter((node) => node["Conflict Resolution"]);
  return deferrable.find(([table, index]) =>
    inserts.some((node) =>
      node["Relation Name"] === table &&
      // With no target, it consults every one.
      (node["Conflict Arbiter Indexes"]?.includes(index!) ?? true)
    )
  )?.[1] ?? undefined;
}

function nodesOf(node: PlanNode): PlanNode[] {
  return [node, ...(node.Plans ?? []).flatMap(nodesOf)];
}
