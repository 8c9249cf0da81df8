export const WRONG = "select nmae from users"; // inlined nmae
