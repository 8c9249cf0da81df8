/** The folder, beside the config, that holds a project's cache. */
export const CACHE_FOLDER = ".safeql-cache";
