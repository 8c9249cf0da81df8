import { type Note, rows, sql } from "./lib/models.ts";

// Only what is wrong changes.
sql<{ name: number; id: number }>`select id, name from users`;
sql<{ id: number; bio: string }>`select id, bio from users`;
sql<{ name: null | string }>`select name from users`;
sql<{ bio?: string }>`select bio from users`;
sql<{ id: number; gone: string }>`select id from users`;
sql<{ gone: string; id: number }>`select id from users`;
sql<{ name: string }>`select id, name from users`;
sql<{ readonly id: number }>`select id, name from users`;
sql<{ mood: "busy" | "calm" }>`select mood from posts`;
sql<{ notes: Note[] }>`select notes from users`;
sql<{ tags: readonly number[] }>`select tags from users`;
sql<{ meta: unknown }>`select meta, notes from users`;
rows<Array<{ id: string }>>`select id from users`;
rows<{ id: number }>`select id from users`;
sql<{ id: number }[]>`select id from users`;

sql<{
  // Who it is.

  /** The key. */
  id: string; // Never reused.
  /** Dropped. */
  gone: string;

  meta: Note; /* checked elsewhere */
  plan:
    | "paid by the year"
    | "paid by the month" // The usual one.
    | "free for all time"
    | "given";
}>`select id, name, meta, plan from users`;

sql<{
  j: {
    /** Inside JSON. */
    id: string;
  };
}>`select json_build_object('id', id, 'bio', bio) as j from users`;

// A row that grows too long is broken.
sql<{ id: number; meta: Note }>`select * from users`;

// Brackets may hold no column that is right, or nothing but a comment.
sql<readonly { id: number }[]>`select id from users`;
sql<{
  // To be filled in.
}>`select id from users`;
