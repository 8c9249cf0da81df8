/** What both dialects have. A template that is repeated is chosen more often. */
export const SCALARS = {
  T: `
    coalesce(#T, #T)
    coalesce(#T, #T, #T)
    nullif(#T, #T)
    case when #bool then #T end
    case when #bool then #T else #T end
    case when #bool then #T when #bool then #T else #T end
    case when #column:T is null then #T else #column:T end
    case #U when #U then #T else #T end
    case #column:U when #literal:U then #T when #literal:U then #T end
    (#one:T)
    (#one:T)`,
  bool: `
    #column:U is null
    #column:U is not null
    #column:U is not null
    #U is null
    #U is not null
    #U = #U
    #column:U = #column:U
    #column:U = #literal:U
    #column:U <> #literal:U
    #U <> #U
    #U < #U
    #U >= #U
    #int > #literal:int
    #int <= #literal:int
    #U is distinct from #U
    #U is not distinct from #U
    #U between #U and #U
    #U not between #U and #U
    #U in (#U, #U)
    #U not in (#U, #U)
    #column:U in (#literal:U, #literal:U)
    #U in (#query:U)
    #U not in (#query:U)
    exists (#query:U)
    not exists (#query:U)
    (#U, #int) = (#U, #int)
    (#U, #int) <> (#U, #int)
    (#U, #int) < (#U, #int)
    (#U, #int) in ((#U, #int), (#U, #int))
    #bool and #bool
    #bool and #bool
    #bool or #bool
    #bool or #bool
    #bool or #bool
    not #bool
    not #bool
    not (#bool and #bool)
    not (#bool or #bool)
    #bool is true
    #bool is not true
    #bool is false
    #bool is not false
    #text like #text
    #text not like 'a%'`,
  int: `
    #int + #int
    #int - #int
    #int * #int
    - #int
    #int / nullif(#int, 0)
    #int % 2
    abs(#int)
    length(#text)
    cast(#bool as integer)
    cast(#num as integer)`,
  num: `
    #num + #int
    #num * #num
    #num / 2
    round(#num, 1)
    floor(#num)`,
  text: `
    #text || #text
    lower(#text)
    upper(#text)
    trim(#text)
    substr(#text, #int)
    replace(#text, #text, #text)
    concat(#text, #U)
    concat_ws(#text, #text, #U)
    cast(#U as text)`,
};

export const AGGREGATES = {
  int: `
    count(*) #filter
    count(#U) #filter
    count(distinct #U) #filter
    sum(#int) #filter
    min(#int) #filter
    max(#int) #filter`,
  num: `
    avg(#int) #filter
    sum(#num) #filter
    max(#num) #filter`,
  text: `
    max(#text) #filter
    min(#text) #filter
    string_agg(#text, #text) #filter`,
  bool: `
    count(*) #filter > 0
    count(#column:U) #filter > 0
    count(#column:U) = 0
    count(#column:U) >= 2
    count(#column:U) = count(*)`,
};

export const WINDOWS = {
  T: `
    lag(#T) #over
    lead(#T, 1, #T) #over
    lag(#T, #literal:int, #T) #over
    first_value(#T) #over
    last_value(#T) #over
    nth_value(#T, 1) #over
    nth_value(#T, 2) #over`,
  int: `
    row_number() #over
    rank() #over
    ntile(2) #over
    count(#U) #filter #over
    sum(#int) #filter #over
    max(#int) #filter #over`,
  num: `
    avg(#num) #filter #over
    percent_rank() #over
    cume_dist() #over`,
  text: `min(#text) #filter #over`,
};
