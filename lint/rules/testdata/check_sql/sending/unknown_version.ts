export const run = (on: boolean) => either<{ v: string | boolean }>`select ${on} as v`;
// Some connection of this project sets transform.undefined, and it may be this one.
export const lent = (sql: any, bio?: string) => sql`update users set bio = ${bio}`;
