const STRING = String
  .raw`(?:e'(?:[^'\\]|\\[^]|'')*'|(?:u&)?'(?:[^']|'')*'|(\$\w*\$)[^]*?\2)`;

/** Each keeps its first group, and hides the rest. */
const SECRETS = [
  new RegExp(
    String.raw`((?:password|secret)[\w"]*\s*(?:=|to\b)?\s*)${STRING}`,
    "gi",
  ),
  /(\bpassword=)[^\s&'$][^\s&']*/gi,
  /(:\/\/[^\s/:@]*:)[^\s/@]+(?=@)/g,
];

/** SQL or a message, with what looks like a password hidden. */
export function withoutPasswords(text: string): string {
  return SECRETS.reduce((rest, secret) => rest.replace(secret, "$1***"), text);
}
