import { words } from "../../text/by_name.ts";

/**
 * By extension, its functions that return null only if an argument is null, with those behind its
 * operators and casts. A test calls every overload of each on edge values.
 */
export const EXTENSION_FUNCTIONS: ReadonlyMap<string, string[]> = new Map(
  Object.entries({
    "vector": words(`
      l1_distance l2_distance cosine_distance inner_product hamming_distance jaccard_distance
      vector_negative_inner_product halfvec_negative_inner_product sparsevec_negative_inner_product
      binary_quantize l2_norm l2_normalize subvector vector_dims vector_norm
      vector_add vector_sub vector_mul vector_concat halfvec_add halfvec_sub halfvec_mul halfvec_concat
      vector halfvec sparsevec array_to_vector array_to_halfvec array_to_sparsevec
      vector_to_halfvec vector_to_sparsevec halfvec_to_vector halfvec_to_sparsevec
      sparsevec_to_vector sparsevec_to_halfvec
    `),
    "pg_trgm": words(`
      similarity similarity_op similarity_dist word_similarity word_similarity_op
      word_similarity_commutator_op word_similarity_dist_op word_similarity_dist_commutator_op
      strict_word_similarity
    `),
    "citext": words("texticlike texticnlike texticregexeq texticregexne"),
    "pgcrypto": words(
      "crypt digest gen_random_bytes gen_random_uuid gen_salt hmac",
    ),
    "unaccent": ["unaccent"],
    "uuid-ossp": words(
      "uuid_generate_v1 uuid_generate_v4 uuid_generate_v5 uuid_nil",
    ),
  }),
);
