/** Text whose only line end is a bare CR, with LF in its place and so the same offsets. SQLite ends no comment at a CR. */
export function withLineFeeds(text: string): string {
  return text.includes("\n") ? text : text.replaceAll("\r", "\n");
}
