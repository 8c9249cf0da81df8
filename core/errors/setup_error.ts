/** A 1-based place in a file that is not the one being checked, such as a migration or the config. */
export interface FilePlace {
  file: string;
  line?: number;
  column?: number;
}

/**
 * Checking cannot start or go on: a bad config, a broken migration, a lost server.
 * The message gives the cause and the next step, without the place and without passwords.
 */
export class SetupError extends Error {
  override name = "SetupError";

  /** `plugin` is the name of the plugin at fault, if one is. */
  constructor(
    message: string,
    readonly place?: FilePlace,
    readonly plugin?: string,
  ) {
    super(message);
  }
}

/** For a `catch`: gives a `SetupError` back, and throws anything else, which is our own bug. */
export function asSetupError(error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  throw error;
}

/** What `work` gives, or the `SetupError` that it throws. */
export function orSetupError<T>(work: () => T): T | SetupError {
  try {
    return work();
  } catch (error) {
    return asSetupError(error);
  }
}
