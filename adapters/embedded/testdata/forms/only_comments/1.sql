-- Nothing yet.
/* Still; nothing. */
