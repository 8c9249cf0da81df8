<script setup>
import { load, sql } from "./lib/db.ts";
const [note] = await load();
sql`select title from notes`;
sql`select title from notes where id = ${note.done}`; // invalidQuery
</script>
