const SERVER_STATEMENT =
  /^(?:(?:create|drop)\s+database|(?:create|alter|drop)\s+(?:tablespace|subscription)|alter\s+system|comment\s+on\s+subscription|analy[sz]e)\b/i;

/** Whether a statement is about the server and leaves the schema as it is, so that it need not run. */
export function concernsOnlyServer(sql: string): boolean {
  return SERVER_STATEMENT.test(sql);
}
