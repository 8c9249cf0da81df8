/** The ways in which applications pass values in both dialects. */
export const INPUT_SCALARS = {
  T: `
    coalesce(#input:T, #T)
    coalesce(#column:T, #input:T)
    nullif(#input:T, #literal:T)
    coalesce(nullif(#input:T, #literal:T), #column:T)
    case when #input:bool then #input:T else #column:T end
    case when #bool then #input:T else #input:T end
    case #input:U when #U then #input:T end`,
  bool: `
    #column:U = #input:U
    #column:U = #input:U
    #column:U = coalesce(#input:U, #column:U)
    #column:U >= #input:U
    #column:U between #input:U and #input:U
    #column:U is not distinct from #input:U
    #column:U in (#input:U, #input:U)
    #input:U is null or #column:U = #input:U
    #input:U is not null
    #column:U in #list:U
    #column:U in #list:U
    #column:U in #list:U
    #column:U not in #list:U
    #column:U not in #list:U
    not (#column:U in #list:U)
    #U in #list:U
    #column:text like '%' || #input:text || '%'`,
};

export const INPUT_TYPES = {
  int: {
    declared: ["number", "number", "number", "bigint", "1 | 2"],
    texts: ["0", "1", "2"],
    numbers: [0, 1, 2, 3, 20, 21],
  },
  text: { declared: ["string", "string", "string", "'a' | 'b'"] },
  bool: { declared: ["boolean"], texts: ["true"], numbers: [0, 1] },
  bytes: { declared: ["Uint8Array"], texts: ["\\x00ff", "a"] },
};
