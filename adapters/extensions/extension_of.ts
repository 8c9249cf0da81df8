/** Names that schemas often use of each extension, or of its schema. */
const WELL_KNOWN: Record<string, RegExp> = {
  "btree_gist": /^gist_\w+_ops$/,
  "citext": /^citext$/,
  "cube": /^cube$/,
  "earthdistance": /^(?:earth|ll_to_earth|earth_distance|earth_box)$/,
  "fuzzystrmatch": /^(?:levenshtein|soundex|d?metaphone)$/,
  "hstore": /^hstore$/,
  "http": /^http_(?:get|post|request|response)$/,
  "ltree": /^(?:ltree|lquery)$/,
  "moddatetime": /^moddatetime$/,
  "pg_cron": /^cron$/,
  "pg_jsonschema": /^jsonb?_matches_schema$/,
  "pg_net": /^net$/,
  "pg_trgm": /_trgm_ops$|^(?:word_)?similarity$/,
  "pg_uuidv7": /^uuid_generate_v7$/,
  "pgcrypto": /^(?:crypt|gen_salt|digest|hmac|gen_random_bytes|pgp_\w+)$/,
  "pgmq": /^pgmq$/,
  "postgis": /^(?:geometry|geography|st_\w+)$/,
  "timescaledb": /^(?:create_hypertable|time_bucket|by_range)$/,
  "unaccent": /^unaccent$/,
  "uuid-ossp": /^uuid_generate_v[1345]/,
  "vector": /^(?:vector|halfvec|sparsevec|hnsw|ivfflat|vector_\w+_ops)$/,
};

/** The extension that a missing name most likely comes from. */
export function extensionOf(
  { name, qualifier }: { name: string; qualifier?: string },
): string | undefined {
  return Object.keys(WELL_KNOWN).find((extension) =>
    [name, qualifier ?? ""].some((one) => WELL_KNOWN[extension].test(one))
  );
}
