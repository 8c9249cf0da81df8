/** Text as part of a regular expression. */
export function escaped(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}
