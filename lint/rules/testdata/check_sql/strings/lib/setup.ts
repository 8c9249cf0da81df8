export const SETUP = "create table if not exists visits (url text)";
