interface Session { userId: number; startedAt: Date }
type NameRow = { name: string };
