import type { Signatures } from "./declare.ts";

const PAIR = "geom1 geometry, geom2 geometry";
const EARTH_PAIR = "geog1 geography, geog2 geography";
const SPHEROID = "use_spheroid boolean = true";
const COLUMN =
  "table_name varchar, column_name varchar, new_srid integer, new_type varchar, new_dim integer, use_typmod boolean = true";

const CONSTRUCTORS: Signatures = {
  st_point: [
    "(float8, float8) geometry",
    "(float8, float8, srid integer) geometry",
  ],
  st_makepoint: [
    "(float8, float8) geometry",
    "(float8, float8, float8) geometry",
    "(float8, float8, float8, float8) geometry",
  ],
  st_makeenvelope: ["(float8, float8, float8, float8, integer = 0) geometry"],
  st_tileenvelope: [
    "(zoom integer, x integer, y integer, bounds geometry = null, margin float8 = 0) geometry",
  ],
  st_makebox2d: [`(${PAIR}) box2d`],
  st_makepolygon: ["(geometry) geometry", "(geometry, geometry[]) geometry"],
  "st_makeline st_collect st_union": [
    `(${PAIR}) geometry`,
    "(geometry[]) geometry",
  ],
  st_union: [`(${PAIR}, gridsize float8) geometry`],
  "st_geomfromtext st_pointfromtext": [
    "(text) geometry",
    "(text, integer) geometry",
  ],
  "st_geomfromewkt st_geomfromgeojson": ["(text) geometry"],
  st_geomfromgeojson: ["(json) geometry", "(jsonb) geometry"],
  "st_geomfromewkb st_geomfromwkb": ["(bytea) geometry"],
  st_geomfromwkb: ["(bytea, integer) geometry"],
  "st_geogfromtext st_geographyfromtext": ["(text) geography"],
  st_geogfromwkb: ["(bytea) geography"],
};

const OUTPUT: Signatures = {
  "st_astext st_asewkt": [
    "(geometry) text",
    "(geography) text",
    "(geometry, integer) text",
    "(geography, integer) text",
    "(text) text",
  ],
  "st_asbinary st_asewkb": ["(geometry) bytea", "(geometry, text) bytea"],
  st_asbinary: ["(geography) bytea", "(geography, text) bytea"],
  st_asgeojson: [
    "(geom geometry, maxdecimaldigits integer = 9, options integer = 8) text",
    "(geog geography, maxdecimaldigits integer = 9, options integer = 0) text",
    "(r record, geom_column text = '', maxdecimaldigits integer = 9, pretty_bool boolean = false, id_column text = '') text",
    "(text) text",
  ],
  st_asmvtgeom: [
    "(geom geometry, bounds box2d, extent integer = 4096, buffer integer = 256, clip_geom boolean = true) geometry",
  ],
  st_geohash: [
    "(geom geometry, maxchars integer = 0) text",
    "(geog geography, maxchars integer = 0) text",
  ],
};

const ACCESSORS: Signatures = {
  "st_x st_y st_z st_m": ["(geometry) float8"],
  "st_xmin st_xmax st_ymin st_ymax": ["(box3d) float8"],
  st_srid: ["(geom geometry) integer", "(geog geography) integer"],
  "st_npoints st_numgeometries": ["(geometry) integer"],
  st_geometrytype: ["(geometry) text"],
  "st_isvalid st_isempty st_isclosed st_issimple": ["(geometry) boolean"],
  st_isvalid: ["(geometry, integer) boolean"],
  "st_geometryn st_pointn": ["(geometry, integer) geometry"],
  "st_dump st_dumppoints": ["(geometry) setof geometry_dump"],
};

const MEASURES: Signatures = {
  st_distance: [
    `(${PAIR}) float8`,
    `(${EARTH_PAIR}, ${SPHEROID}) float8`,
    "(text, text) float8",
  ],
  st_distancesphere: [`(${PAIR}) float8`, `(${PAIR}, radius float8) float8`],
  "st_area st_length st_perimeter": [
    "(geometry) float8",
    `(geog geography, ${SPHEROID}) float8`,
  ],
  "st_area st_length": ["(text) float8"],
  st_azimuth: [`(${PAIR}) float8`, `(${EARTH_PAIR}) float8`],
  st_linelocatepoint: [
    `(${PAIR}) float8`,
    `(geography, geography, ${SPHEROID}) float8`,
    "(text, text) float8",
  ],
};

const RELATIONS: Signatures = {
  [
    `st_intersects st_covers st_coveredby st_contains st_containsproperly st_within
    st_crosses st_disjoint st_equals st_overlaps st_touches`
  ]: [`(${PAIR}) boolean`],
  "st_intersects st_covers st_coveredby": [
    `(${EARTH_PAIR}) boolean`,
    "(text, text) boolean",
  ],
  st_dwithin: [
    `(${PAIR}, float8) boolean`,
    `(${EARTH_PAIR}, tolerance float8, ${SPHEROID}) boolean`,
    "(text, text, float8) boolean",
  ],
};

const PROCESSING: Signatures = {
  [
    `st_startpoint st_endpoint st_envelope st_convexhull st_boundary st_pointonsurface st_multi
    st_force2d st_flipcoordinates st_centroid st_makevalid st_linemerge st_collectionextract`
  ]: ["(geometry) geometry"],
  st_centroid: [`(geography, ${SPHEROID}) geography`, "(text) geometry"],
  st_makevalid: ["(geom geometry, params text) geometry"],
  st_linemerge: ["(geometry, boolean) geometry"],
  "st_collectionextract st_transform": ["(geometry, integer) geometry"],
  st_transform: [
    "(geom geometry, to_proj text) geometry",
    "(geom geometry, from_proj text, to_proj text) geometry",
    "(geom geometry, from_proj text, to_srid integer) geometry",
  ],
  st_setsrid: [
    "(geom geometry, srid integer) geometry",
    "(geog geography, srid integer) geography",
  ],
  st_buffer: [
    "(geom geometry, radius float8, options text = '') geometry",
    "(geom geometry, radius float8, quadsegs integer) geometry",
    ...["", ", text", ", integer"].flatMap((style) => [
      `(geography, float8${style}) geography`,
      `(text, float8${style}) geometry`,
    ]),
  ],
  [
    `st_simplify st_simplifypreservetopology st_snaptogrid st_expand
    st_lineinterpolatepoint`
  ]: ["(geometry, float8) geometry"],
  st_simplify: ["(geometry, float8, boolean) geometry"],
  st_snaptogrid: [
    "(geometry, float8, float8) geometry",
    "(geometry, float8, float8, float8, float8) geometry",
    `(${PAIR}, float8, float8, float8, float8) geometry`,
  ],
  st_expand: [
    "(geom geometry, dx float8, dy float8, dz float8 = 0, dm float8 = 0) geometry",
    "(box2d, float8) box2d",
    "(box box2d, dx float8, dy float8) box2d",
    "(box3d, float8) box3d",
    "(box box3d, dx float8, dy float8, dz float8 = 0) box3d",
  ],
  st_lineinterpolatepoint: [
    `(geography, float8, ${SPHEROID}) geography`,
    "(text, float8) geometry",
  ],
  "st_intersection st_difference": [`(${PAIR}, gridsize float8 = -1) geometry`],
  st_intersection: ["(geography, geography) geography"],
  "st_intersection st_closestpoint": ["(text, text) geometry"],
  st_closestpoint: [
    `(${PAIR}) geometry`,
    `(geography, geography, ${SPHEROID}) geography`,
  ],
  st_project: [
    "(geog geography, distance float8, azimuth float8) geography",
    "(geog_from geography, geog_to geography, distance float8) geography",
    "(geom1 geometry, distance float8, azimuth float8) geometry",
    `(${PAIR}, distance float8) geometry`,
  ],
};

export const FUNCTIONS: Signatures[] = [
  CONSTRUCTORS,
  OUTPUT,
  ACCESSORS,
  MEASURES,
  RELATIONS,
  PROCESSING,
];

export const AGGREGATES: Signatures = {
  "st_collect st_makeline st_union": ["(geometry) geometry"],
  st_union: ["(geometry, float8) geometry"],
  st_extent: ["(geometry) box2d"],
  st_asmvt: [
    "",
    ", text",
    ", text, integer",
    ", text, integer, text",
    ", text, integer, text, text",
  ]
    .map((options) => `(anyelement${options}) bytea`),
};

/** These change a table, so they have to work. `@extschema@` is where the extension is. */
export const ADD_GEOMETRY_COLUMN: string = [
  ["", "quote_ident(table_name)"],
  ...["", "catalog_name varchar, "].map((catalog) => [
    `${catalog}schema_name varchar, `,
    "concat_ws('.', quote_ident(nullif(schema_name, '')), quote_ident(table_name))",
  ]),
].map(([qualifiers, table]) => `
  create function addgeometrycolumn(${qualifiers}${COLUMN}) returns text language plpgsql as $$
  begin
    execute format('alter table %s add %I @extschema@.geometry', ${table}, column_name);
    return column_name;
  end $$;`).join("");
