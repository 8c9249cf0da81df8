import {
  aggregates,
  functions,
  ordering,
  type StandIn,
  textType,
} from "./declare.ts";
import {
  ADD_GEOMETRY_COLUMN,
  AGGREGATES,
  FUNCTIONS,
} from "./postgis_functions.ts";

const TYPES = ["geometry", "geography", "box2d", "box3d"];

/** Each is `from>to`. */
const CASTS = {
  "as implicit":
    `geometry>geography geometry>box2d geometry>box3d geometry>text geometry>bytea geography>bytea
    box2d>geometry box3d>geometry box2d>box3d box3d>box2d box3d>box text>geometry bytea>geometry bytea>geography`,
  "as assignment": "geometry>box",
  "":
    `geography>geometry geometry>json geometry>jsonb geometry>point geometry>path geometry>polygon
    point>geometry path>geometry polygon>geometry`,
};

/** By operand type and result. */
const OPERATORS = {
  "geometry boolean":
    "&& &&& ~= ~ @ << >> &< &> <<| |>> &<| |&> @@ ~~ ~~= &/& <<@ @>> ~==",
  "geometry float8": "<-> <#> <<->> |=|",
  "geography boolean": "&&",
  "geography float8": "<->",
};

/** A cast's function has its result's name, as in PostGIS, where `geography(geom)` is a way to write the cast. */
function casts(): string {
  return Object.entries(CASTS).flatMap(([context, pairs]) =>
    pairs.split(/\s+/).map((pair) => {
      const [from, to] = pair.split(">");
      return `${
        functions("immutable", { [`"${to}"`]: [`(${from}) ${to}`] }, TYPES)
      }
        create cast (${from} as ${to}) with function "${to}"(${from}) ${context};`;
    })
  ).join("\n");
}

function operators(): string {
  return Object.entries(OPERATORS).map(([key, signs]) => {
    const [type, result] = key.split(" ");
    const name = `_postgis_${result}`;
    return functions("immutable", {
      [name]: [`(${type}, ${type}) ${result}`],
    }) +
      signs.split(" ").map((sign) =>
        `create operator ${sign} (leftarg = ${type}, rightarg = ${type}, function = ${name}, commutator = ${sign});`
      ).join("\n");
  }).join("\n");
}

/** An index must take seed rows, so it borrows btree_gist's support for bytes. In GiST's own order. */
const GIST_SUPPORT = [
  ["bytea_consistent", "internal, bytea, smallint, oid, internal", "boolean"],
  ["bytea_union", "internal, internal", "bytea"],
  ["bytea_compress", "internal", "internal"],
  ["var_decompress", "internal", "internal"],
  ["bytea_penalty", "internal, internal, internal", "internal"],
  ["bytea_picksplit", "internal, internal", "internal"],
  ["bytea_same", "bytea, bytea, internal", "internal"],
];

function gistClasses(): string {
  const support = GIST_SUPPORT.map(([name, parameters], index) =>
    `function ${index + 1} _postgis_${name}(${parameters})`
  );
  return [
    ...GIST_SUPPORT.map(([name, parameters, result]) =>
      `create function _postgis_${name}(${parameters}) returns ${result}
        immutable strict language c as '$libdir/btree_gist', 'gbt_${name}';`
    ),
    ...[
      "gist_geometry_ops_2d default for type geometry",
      "gist_geometry_ops_nd for type geometry",
      "gist_geography_ops default for type geography",
    ].map((head) =>
      `create operator class ${head} using gist as operator 3 &&, ${
        support.join(", ")
      }, storage bytea;`
    ),
  ].join("\n");
}

export const POSTGIS: StandIn = {
  members:
    /^(?:_?(?:st|postgis)_\w+|geometry(?:type)?|geography|spheroid|valid_detail|(?:brin|spgist)_geo\w+|geomfromewk[bt]|dropgeometry(?:column|table)|find_srid|updategeometrysrid|populate_geometry_columns)$|\.(?:geometry|geography)_columns$/,
  get script(): string {
    return `
      ${TYPES.map((type) => textType((suffix) => type + suffix)).join("")}
      ${ordering("geometry")}
      ${ordering("geography")}
      create type geometry_dump as (path integer[], geom geometry);
      create table spatial_ref_sys (
        srid integer primary key, auth_name varchar(256), auth_srid integer,
        srtext varchar(2048), proj4text varchar(2048)
      );
      ${casts()}
      ${operators()}
      ${gistClasses()}
      ${FUNCTIONS.map((group) => functions("immutable", group, TYPES)).join("")}
      ${aggregates(AGGREGATES)}
      ${ADD_GEOMETRY_COLUMN}`;
  },
};
