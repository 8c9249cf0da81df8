import { OID } from "./oids.ts";
import type { TreeNode } from "./tree_node.ts";

/** The field in which each kind of expression keeps its type. */
const TYPE_FIELDS = new Map(Object.entries({
  AGGREF: "aggtype",
  ARRAYCOERCEEXPR: "resulttype",
  ARRAYEXPR: "array_typeid",
  CASEEXPR: "casetype",
  CASETESTEXPR: "typeId",
  COALESCEEXPR: "coalescetype",
  COERCETODOMAIN: "resulttype",
  COERCETODOMAINVALUE: "typeId",
  COERCEVIAIO: "resulttype",
  CONST: "consttype",
  CONVERTROWTYPEEXPR: "resulttype",
  FIELDSELECT: "resulttype",
  FIELDSTORE: "resulttype",
  FUNCEXPR: "funcresulttype",
  JSONRETURNING: "typid",
  MERGESUPPORTFUNC: "msftype",
  MINMAXEXPR: "minmaxtype",
  NULLIFEXPR: "opresulttype",
  OPEXPR: "opresulttype",
  PARAM: "paramtype",
  RELABELTYPE: "resulttype",
  ROWEXPR: "row_typeid",
  SETTODEFAULT: "typeId",
  SQLVALUEFUNCTION: "type",
  SUBSCRIPTINGREF: "refrestype",
  VAR: "vartype",
  WINDOWFUNC: "wintype",
}));

/** The child from which each of the other kinds takes its type. */
const TYPED_BY_CHILD = new Map(Object.entries({
  COLLATEEXPR: "arg",
  JSONCONSTRUCTOREXPR: "returning",
  JSONEXPR: "returning",
  JSONVALUEEXPR: "formatted_expr",
  NAMEDARGEXPR: "arg",
  TARGETENTRY: "expr",
}));

const BOOLEAN_NODES = new Set([
  "BOOLEANTEST",
  "BOOLEXPR",
  "CURRENTOFEXPR",
  "DISTINCTEXPR",
  "JSONISPREDICATE",
  "NULLTEST",
  "ROWCOMPAREEXPR",
  "SCALARARRAYOPEXPR",
]);

/** `SubLinkType`. */
export const SUBLINK = {
  exists: 0,
  all: 1,
  any: 2,
  rowCompare: 3,
  scalar: 4,
  multiple: 5,
  array: 6,
} as const;

/** The field in which a node names its own type, if it does. */
export function typeFieldOf(node: TreeNode): string | undefined {
  return TYPE_FIELDS.get(node.type);
}

/** The type of an expression, or zero if the tree does not say. */
export function typeOidOf(node: TreeNode | undefined): number {
  if (!node) return 0;
  if (BOOLEAN_NODES.has(node.type)) return OID.bool;
  const child = TYPED_BY_CHILD.get(node.type);
  if (child !== undefined) return typeOidOf(node.child(child));
  switch (node.type) {
    case "GROUPINGFUNC":
      return OID.int4;
    case "XMLEXPR":
      return xmlTypeOid(node);
    case "SUBLINK": {
      const kind = node.number("subLinkType");
      if (kind <= SUBLINK.rowCompare) return OID.bool;
      if (kind !== SUBLINK.scalar) return 0;
      return typeOidOf(node.child("subselect")?.children("targetList")[0]);
    }
    default: {
      const field = typeFieldOf(node);
      return field === undefined ? 0 : node.number(field);
    }
  }
}

/** `XmlExprOp` ends in XMLSERIALIZE and IS DOCUMENT. */
function xmlTypeOid(node: TreeNode): number {
  return [OID.text, OID.bool][node.number("op") - 6] ?? OID.xml;
}

/** Whether the node is a call of a set-returning function or operator. */
export function returnsSet(node: TreeNode): boolean {
  return node.type === "FUNCEXPR"
    ? node.flag("funcretset")
    : node.type === "OPEXPR" && node.flag("opretset");
}

/** The entries of a target list that the query yields. */
export function outputsOf(query: TreeNode): TreeNode[] {
  const list = query.has("returningList") || query.number("resultRelation") > 0
    ? "returningList"
    : "targetList";
  return query.children(list).filter((entry) => !entry.flag("resjunk"));
}
