<template>
  <p title="é😀">{{ sql`select markup from notes` }}</p>
</template>
<!-- <script>sql`select commented from notes`</script> -->
<script lang="ts">
import { sql } from "./lib/db.ts";
const first = sql`where id = 1`;
sql`select nope from notes`; // invalidQuery nope
// The end.</script><script setup lang="ts" generic="T extends Array<string>">
import { byId, load, sql, type Title } from "./lib/db";
const props = defineProps<{ id: number; done: boolean }>();
const [note] = await load();
sql<Title>`select title from notes ${first} ${byId}`;
sql<Title>`select id from notes`; // incorrectTypeAnnotations
sql<Title>`select title from notes where id = ${note.id} or id = ${props.id}`;
sql<Title>`select title from notes where id = ${note.done}`; // invalidQuery
sql<Title>`select title from notes where id = ${props.done}`; // invalidQuery
</script>
