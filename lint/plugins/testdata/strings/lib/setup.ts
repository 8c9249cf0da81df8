// What the files need when they are run. The test sets these variables.
import process from "node:process";

export const url = process.env.TEST_URL!;
export const file = process.env.TEST_FILE!;
/** The schema and its rows, for a database that starts empty. */
export const script = process.env.TEST_SCRIPT!;
/** Neither is known before the code runs. */
export const column = process.env.TEST_COLUMN ?? "id";
export const flag = process.env.TEST_FLAG === undefined;
