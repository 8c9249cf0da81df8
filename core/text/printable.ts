/** Users' text with each character that would steer a terminal replaced by one that does not. */
export function printable(text: string): string {
  return text.replace(
    /(?![\t\n])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    "\ufffd",
  );
}
