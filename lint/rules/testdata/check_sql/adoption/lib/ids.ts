declare const brand: unique symbol;
type Brand<Type, Name> = Type & { [brand]: Name };

export type GardenerId = number & { readonly brand: "Gardener" };
export type PlotId = number & { readonly brand: "Plot" };
export type BedId = Brand<string, "Bed">;
export type SeedId = Brand<string, "Seed">;
export type Prefs = { theme: "dark" | "light"; size?: number; tags?: string[] };
