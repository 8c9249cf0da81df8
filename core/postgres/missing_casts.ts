// A driver that sends a value with no type leaves Postgres to guess. These find the casts that would say it.
import {
  type DescribeRequest,
  ownType,
  type PostgresFailure,
  type PostgresSession,
  type PreparedStatement,
  type QueryDescription,
  type QueryError,
} from "../describe/mod.ts";
import { quoteString } from "../sql/mod.ts";
import { isMisread } from "./is_misread.ts";
import { OID } from "./tree/oids.ts";
import {
  declaredTypes,
  isAboutTypes,
  preparerOf,
  retype,
  settleFailure,
  SINGLE_TRIES,
} from "./prepare_with_hints.ts";
import { readTree } from "./tree/read_tree.ts";

type Cast = ReturnType<typeof ownType>;

/** The type that an error sets against `text`, or against an array of it. */
const WANTED_TYPE =
  /^column ".*" is of type (.+) but expression is of type text|^operator does not exist: (?:text \S+ (.+)|(.+) \S+ text)$/;

/** The fewest casts of untyped values that we can find to make a statement valid. */
export async function castsThatSolve(
  request: DescribeRequest,
  failure: PostgresFailure,
  session: PostgresSession,
): Promise<QueryError["casts"]> {
  const { sql, parameters } = request;
  const isUntyped = parameters.some(({ declared }) => declared === 0);
  if (!isUntyped || !isAboutTypes(failure)) return undefined;
  const declared = declaredTypes(request);
  const prepare = preparerOf(session, sql);

  const tryCasts = async (casts: Cast[]): Promise<QueryError["casts"]> => {
    const hinted = declared.map((oid, i) => oid || (casts[i]?.oid ?? 0));
    const [answer, all] = await settleFailure(
      failure,
      declared,
      hinted,
      prepare,
    );
    if (answer.kind === "failed") return undefined;
    let given = all;
    const added = (): number[] =>
      [...given.keys()].filter((i) => given[i] !== declared[i]);
    for (const index of added().slice(0, SINGLE_TRIES)) {
      if (added().length === 1) break;
      const [fewer] = await prepare([given.with(index, 0)]);
      if (fewer.kind === "prepared") given = given.with(index, 0);
    }
    return added().map((index) => ({ index, type: casts[index]!.name }));
  };

  const own = await tryCasts(parameters.map(ownType));
  // A string may stand for a uuid, an enum's label or a date, which only the error can tell.
  const name = WANTED_TYPE.exec(failure.message)?.slice(1).find(Boolean);
  if (own || name === undefined) return own;
  const rows = await session.attempt(
    `select pg_catalog.to_regtype(${quoteString(name, "postgres")})::oid`,
  );
  const oid = Array.isArray(rows) ? Number(rows[0][0]) : 0;
  return oid === 0 ? undefined : tryCasts(
    parameters.map((hint) =>
      hint.kind === "string" && !hint.array ? { name, oid } : ownType(hint)
    ),
  );
}

/** Postgres falls back on `text`, never on these. */
const OTHER_TEXTS: number[] = [OID.varchar, OID.bpchar, OID.name];

/** Marks the untyped values that Postgres takes for something else, only because nothing says what they are. */
export async function withOpenParameters(
  request: DescribeRequest,
  prepared: PreparedStatement,
  description: QueryDescription,
  session: PostgresSession,
): Promise<QueryDescription> {
  const { sql, parameters: hints } = request;
  const doubtful = [...description.parameters.keys()].filter((i) =>
    isMisread(hints[i] ?? {}, description.parameters[i]) &&
    !OTHER_TEXTS.includes(prepared.parameterOids[i])
  );
  if (doubtful.length === 0) return description;
  const retyped = await retype(
    prepared,
    doubtful,
    prepared.parameterOids,
    hints.map((hint) => ownType(hint)?.oid ?? 0),
    preparerOf(session, sql),
  );
  const operands = operandsOf(prepared);
  const parameters = description.parameters.map((parameter, i) => {
    const oid = prepared.parameterOids[i];
    if (retyped.parameterOids[i] === oid) return parameter;
    const isPassedOn = oid === OID.text && !operands.has(i);
    return { ...parameter, open: isPassedOn ? "result" : "operand" } as const;
  });
  return { ...description, parameters };
}

const COMPUTES =
  /^(?:OPEXPR|FUNCEXPR|MINMAXEXPR|DISTINCTEXPR|SCALARARRAYOPEXPR)$/;

/** The parameters that an operator or a function is given. */
function operandsOf({ tree }: PreparedStatement): Set<number> {
  const nodes = readTree(tree ?? "")?.nodes ?? [];
  return new Set(
    nodes.filter((node) => COMPUTES.test(node.type) && node.prints("args"))
      .flatMap((node) => node.children("args"))
      .filter((node) => node.type === "PARAM" && node.prints("paramid"))
      .map((node) => node.number("paramid") - 1),
  );
}
