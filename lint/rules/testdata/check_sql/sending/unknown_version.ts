export const run = (on: boolean) => either<{ v: string | boolean }>`select ${on} as v`;
