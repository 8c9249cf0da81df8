export const newId = (): string => "a";
