<script module lang="ts">
  import { sql, type Title } from "./lib/db.ts";
  export const first = sql`where id = 1`;
</script>

<script lang="ts">
  let { id }: { id: number } = $props();
  let done = $state(false);
  sql<Title>`select title from notes ${first} or id = ${id}`;
  sql<Title>`select title from notes where id = ${done}`; // invalidQuery
  // safeql-ignore
  sql`select ignored from notes`;
  sql`select title from notes`; // missingTypeAnnotations
</script>

{#if id < 2}{sql`select markup from notes`}{/if}
