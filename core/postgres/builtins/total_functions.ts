import { words } from "../../text/by_name.ts";

/**
 * Built-in functions that return null only if an argument is null. Being strict does not imply it:
 * `array_length` of an empty array is null. A test calls every overload of each on edge values.
 */
export const TOTAL_FUNCTIONS: ReadonlySet<string> = new Set(words(`
  abs acos acosd acosh asin asind asinh atan atan2 atan2d atand atanh cbrt ceil ceiling cos cosd
  cosh cot cotd degrees div erf erfc exp factorial floor gcd lcm ln log log10 mod pi pow power
  radians random random_normal round sign sin sind sinh sqrt tan tand tanh trim_scale trunc
  width_bucket

  ascii bit_count bit_length btrim casefold char_length character_length chr convert convert_from
  convert_to crc32 crc32c decode encode get_bit get_byte initcap is_normalized left length like_escape
  lower lpad ltrim md5 normalize octet_length overlay position quote_ident quote_literal regexp_count
  regexp_instr regexp_like regexp_replace repeat replace reverse right rpad rtrim set_bit set_byte
  sha224 sha256 sha384 sha512 similar_to_escape split_part starts_with strpos substr substring
  to_ascii to_bin to_hex to_oct translate unistr upper hashtext hashtextextended

  age clock_timestamp date_add date_bin date_subtract date_trunc isfinite justify_days
  justify_hours justify_interval make_date make_interval make_time make_timestamp make_timestamptz
  now overlaps statement_timestamp timeofday timezone to_date to_timestamp transaction_timestamp

  bit bool bpchar char cidr date float4 float8 int2 int4 int8 interval money name numeric oid
  regclass text timestamp timestamptz varbit varchar

  cardinality json_array_length json_object json_strip_nulls
  json_typeof jsonb_array_length jsonb_exists jsonb_exists_all jsonb_exists_any jsonb_insert
  jsonb_object jsonb_path_query_array jsonb_pretty jsonb_set jsonb_strip_nulls jsonb_typeof

  datemultirange int4multirange int8multirange isempty lower_inc lower_inf multirange nummultirange
  range_merge tsmultirange tstzmultirange upper_inc upper_inf

  array_to_tsvector numnode phraseto_tsquery plainto_tsquery setweight strip to_tsquery to_tsvector
  ts_headline ts_rank ts_rank_cd websearch_to_tsquery

  abbrev broadcast family host hostmask masklen netmask network set_masklen

  current_database current_setting current_user currval gen_random_uuid lastval nextval
  pg_advisory_lock pg_advisory_unlock pg_advisory_xact_lock pg_backend_pid pg_column_size
  pg_current_xact_id pg_is_in_recovery pg_postmaster_start_time pg_size_bytes pg_size_pretty
  pg_try_advisory_lock pg_try_advisory_xact_lock session_user setval txid_current uuidv4 uuidv7
  version
`));

/** The overloads of those functions, and of the operators' functions, that do return null. */
export const PARTIAL_OVERLOADS: ReadonlySet<string> = new Set([
  // Of an empty or unbounded range.
  ...["lower", "upper"].flatMap((
    name,
  ) => [`${name}(anyrange)`, `${name}(anymultirange)`]),
  // With a pattern that does not match.
  "substring(text,text)",
  "substring(text,text,text)",
  // Of JSON's null.
  ...words("bool float4 float8 int2 int4 int8 numeric").map((name) =>
    `${name}(jsonb)`
  ),
  // When told to pass over what is missing or wrong.
  "current_setting(text,bool)",
  "jsonb_path_match_opr(jsonb,jsonpath)",
]);

/** Built-in operators that return null only if an operand is null. */
export const TOTAL_OPERATORS: ReadonlySet<string> = new Set(words(`
  = <> < <= > >= + - * / % ^ @ |/ ||/ & | # ~ << >> <<= >>= || ~~ ~~* !~~ !~~* ~* !~ !~* ^@
  @> <@ && &< &> -|- ? ?| ?& #- @@ !! <->
`));

/** Operations on geometric shapes have too many undefined cases to list. */
export const GEOMETRIC_TYPES: ReadonlySet<string> = new Set(
  words("point line lseg box path polygon circle"),
);
