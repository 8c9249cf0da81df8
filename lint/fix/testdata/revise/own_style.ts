import { sql } from './lib/models.ts'

export function all() {
	return sql`select id, name, bio, role, tags, meta from users`
}

type Row = { id: string, name: string }
sql<Row>`select id, name, bio from users`
