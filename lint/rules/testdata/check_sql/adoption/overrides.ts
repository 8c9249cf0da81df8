import type { BedId, GardenerId, PlotId, PlotId as Plot, Prefs, SeedId } from "./lib/ids.ts";

declare const [branded, wide]: (<T>(text: TemplateStringsArray, ...values: unknown[]) => T)[];
declare const [gardener, plot, bed, seed, prefs]: [GardenerId, PlotId, BedId, SeedId, Prefs];
declare const [gardeners, plots, maybe]: [GardenerId[], PlotId[], GardenerId | null];
declare const owner: { id: GardenerId };

// An override follows foreign keys, and no other column.
branded<{ id: PlotId; gardener_id: GardenerId }[]>`select id, gardener_id from plot`;
branded<{ bed_id: BedId; gardener_id: number }[]>`select bed_id, gardener_id from bed_note`;
branded<{ ids: PlotId[] }[]>`select array(select plot_id from bed) as ids`;
branded<{ plot_id: number }[]>`select plot_id from bed`; // incorrectTypeAnnotations ~ PlotId

branded`delete from plot where id = ${plot} or gardener_id = ${gardener} or id = any(${plots})`;
branded`delete from plot where id = ${1} or id = ${Number("1")} or gardener_id = ${maybe}`;
branded`delete from bed where id = ${bed} or plot_id = ${plot}`;
branded`delete from plot where id = ${gardener}`; // invalidQuery gardener ~ expects PlotId
branded`delete from plot where id = ${maybe}`; // invalidQuery maybe
branded`delete from plot where id = ${owner.id}`; // invalidQuery owner.id
branded`delete from plot where gardener_id in (${gardener}, ${plot})`; // invalidQuery plot ~ expects GardenerId
branded`delete from plot where id = any(${gardeners})`; // invalidQuery gardeners ~ expects PlotId[]
branded`delete from bed where id = ${seed}`; // invalidQuery seed ~ expects BedId

branded`update plot set kind = ${"herbs"}, label = ${"x"}`;
branded`update plot set kind = ${"weeds"}`; // invalidQuery "weeds"

branded`update gardener set prefs = ${prefs}`;
branded`update gardener set prefs = ${{ theme: "dark", extra: 1 }}`;
branded`update gardener set prefs = ${JSON.stringify(prefs)}::text::jsonb`;
branded`update gardener set prefs = prefs || ${{ size: 1 }}`;
branded`update gardener set prefs = ${{ wrong: true }}`; // invalidQuery ~ no field "theme"
branded`update gardener set prefs = ${{ ...prefs, size: "big" }}`; // invalidQuery ~ field "size"
branded`update gardener set prefs = ${{ ...prefs, tags: [1] }}`; // invalidQuery ~ field "tags"
branded`update gardener set prefs = ${[prefs]}`; // invalidQuery ~ expects Prefs

// An override may be said in other words.
branded<{ id: Plot; prefs: { theme: "light" | "dark"; size?: number; tags?: string[] } }[]>`select p.id, prefs from plot p, gardener`;
branded<{ id: GardenerId }[]>`select id from plot`; // incorrectTypeAnnotations ~ PlotId
branded<{ prefs: { theme: string } }[]>`select prefs from gardener`; // incorrectTypeAnnotations ~ Prefs
wide<{ id: number; prefs: { theme: string } }[]>`select p.id, prefs from plot p, gardener`;
wide<{ id: string }[]>`select id from plot`; // incorrectTypeAnnotations ~ PlotId
wide<{ id: GardenerId }[]>`select id from plot`; // incorrectTypeAnnotations ~ PlotId
