import type { Client, RunResult } from "@safeql/client";
import type * as q from "./.generated/index.ts";

export type Same<A, B> = (<T>() => T extends Flat<A> ? 1 : 2) extends
  <T>() => T extends Flat<B> ? 1 : 2 ? true
  : false;
type Flat<T> = T extends Date | Uint8Array ? T
  : T extends object ? { [K in keyof T]: Flat<T[K]> }
  : T;
export type Holds<_ extends true> = never;
type Returned<F extends (...args: never[]) => unknown> = Awaited<ReturnType<F>>;

type Post = { id: number; slug: string; title: string | null; status: "draft" | "published" };

export type Checks = [
  Holds<Same<q.findPostBySlug.Params, { slug: string }>>,
  Holds<Same<q.findPostBySlug.Result, Post>>,
  Holds<Same<Returned<typeof q.findPostBySlug>, Post | null>>,
  Holds<Same<Parameters<typeof q.mostViews>, [Client]>>,
  Holds<Same<Returned<typeof q.mostViews>, { most: number | null }>>,
  Holds<Same<q.insertPost.Params, { post: { slug: string; title: string | null } }>>,
  Holds<Same<Returned<typeof q.insertPost>, RunResult>>,
  Holds<Same<q.insertPosts.Params["rows"], { slug: string; view_count: number }[]>>,
  Holds<Same<Returned<typeof q.insertPosts>, { slug: string; view_count: number }[]>>,
  Holds<Same<q.postsIn.Params, { slugs: string[]; except: string[] }>>,
  Holds<Same<q.searchPosts.Params, { title: string | null; views: number }>>,
  Holds<Same<q.attach.Params["bytes"], Uint8Array>>,
  Holds<Same<q.PostsRow["title"], string | null>>,
];
