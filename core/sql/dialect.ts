export type Dialect = "postgres" | "sqlite";

/** What differs by dialect, for all the code that serves both. Tables of types are keyed by `Dialect`, beside their readers. */
export interface DialectTraits {
  /** Sticky patterns, and the other rules of the tokenizer. */
  tokens: {
    lineComment: RegExp;
    placeholder: RegExp;
    quotePrefix: RegExp;
    operator: RegExp;
    /** Only an operator that matches this may end in `+` or `-`. */
    mayEndInSign?: RegExp;
    dollarQuote?: RegExp;
    /** The characters that open a quoted name. */
    nameQuotes: string[];
    nestsComments?: true;
  };
  /** Engines are asked with this and a number. Generated code numbers a `$` too, and leaves a `?` bare. */
  placeholderSign: "$" | "?";
  /** What begins a command of the database's shell, in a script. */
  shellSign: string;
  /** The statements that hold others, by their first words, and the last two words before those others. */
  body: { head: RegExp; opener: RegExp };
  /** What a dump holds, but the database refuses to run. */
  dumpedOnly?: RegExp;
  /** It runs on a server, so its drivers are asynchronous. Otherwise a database is a file, and each driver has its own build. */
  hasServer?: true;
  /** Each parameter has a type: the driver may declare it, and `::` casts it. */
  hasTypedParameters?: true;
  /** `:name`, `@name` and `$name`. */
  hasNamedParameters?: true;
  hasArrays?: true;
  hasBooleans?: true;
  /** `E'…'`. */
  hasEscapeStrings?: true;
  /** `COPY … FROM stdin`, with its rows after it. */
  hasCopy?: true;
  /** Types have other names, such as `integer` for `int4`. */
  hasTypeSynonyms?: true;
  /** A name without quotes becomes lower case. */
  foldsNames?: true;
  /** A column without an alias is named by its text, so formatting must keep that. */
  namesColumnsByText?: true;
}

export const DIALECTS: Record<Dialect, DialectTraits> = {
  postgres: {
    tokens: {
      lineComment: /--[^\n\r]*/y,
      placeholder: /\$\d+/y,
      quotePrefix: /[eEbBxXnN](?=')|[uU]&(?=['"])/y,
      // Postgres refuses a longer one, and the bound keeps a long run of signs quick.
      operator: /(?:(?!--|\/\*)[-+*/<>=~!@#%^&|`?]){1,63}|:=/y,
      mayEndInSign: /[~!@#%^&|`?]/,
      dollarQuote: /\$(?:[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)?\$/y,
      nameQuotes: ['"'],
      nestsComments: true,
    },
    placeholderSign: "$",
    shellSign: "\\",
    body: {
      head: /^(?:explain )?create (?:or replace )?(?:function|procedure) /,
      opener: /^begin atomic$/,
    },
    hasServer: true,
    hasTypedParameters: true,
    hasArrays: true,
    hasBooleans: true,
    hasEscapeStrings: true,
    hasCopy: true,
    hasTypeSynonyms: true,
    foldsNames: true,
  },
  sqlite: {
    tokens: {
      lineComment: /--[^\n]*?(?=\r?\n|$)/y,
      placeholder: /\?\d*|[@$][\w$\u0080-\uffff]+/y,
      quotePrefix: /[xX](?=')/y,
      operator: /->>?|\|\||<<|>>|<>|[<>=!]=|[-+*/%<>=&|~]/y,
      nameQuotes: ['"', "`", "["],
    },
    placeholderSign: "?",
    shellSign: ".",
    body: {
      head:
        /^(?:explain (?:query plan )?)?create (?:temp |temporary )?trigger /,
      opener: / begin$/,
    },
    dumpedOnly:
      /^(?:create\s+table\s+(?:if\s+not\s+exists\s+)?|insert\s+into\s+|delete\s+from\s+)["'`[]?sqlite_(?:sequence|stat\d)\b/i,
    hasNamedParameters: true,
    namesColumnsByText: true,
  },
};
