import type { Span } from "../text/edits.ts";
import type { StaticType } from "./static_type.ts";

/** Where a piece of a query is written. The span is always in the checked file. */
export interface Place extends Span {
  /** Set for a piece of an imported fragment; the span is then the expression that brings it in. */
  elsewhere?: Span & { file: string };
}

/** A template, with its fragments inlined, is a list of these. */
export type QueryPart = TextPart | ValuePart | UnknownPart | ChoicePart;

export interface TextPart {
  kind: "text";
  sql: string;
  place: Place;
  /** The source text at `place`, when `sql` is what it cooks to. */
  raw?: string;
  /** It is empty, and what follows it stands for any number of repeats, as a list of placeholders does. */
  repeats?: true;
}

/** SQL that is not known until the code runs. */
export interface UnknownPart {
  kind: "unknown";
  place: Place;
  /** It is a `number`, or `input`: run-time text that could be anything. Left out, it is text that could not be followed, or has been escaped. */
  is?: "number" | "input";
}

export interface ValuePart {
  kind: "value";
  type: StaticType;
  place: Place;
  /** The whole `${…}`, if it is in the checked file and holds this value alone. */
  slot?: Span;
  /** Its placeholder, where the user wrote that. */
  written?: string;
  /** The driver does not get the value as it is: a helper makes untyped `text` of it, or writes it as a `literal`. */
  sent?: "text" | "literal";
  /** The Postgres type that a helper declares for it. */
  oid?: number;
  /** The type of what a helper made this JSON from. */
  jsonOf?: StaticType;
  /** It is a string that holds JSON. */
  isJsonText?: true;
}

export interface ChoicePart {
  kind: "choice";
  /** Choices with the same key take the same branch. */
  key: string;
  branches: QueryPart[][];
}

/** One way that a query can come out. */
export type Variant = (TextPart | ValuePart | UnknownPart)[];
