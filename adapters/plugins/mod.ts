export * from "./load_plugins.ts";
export { pluginFiles } from "./locate_plugin.ts";
