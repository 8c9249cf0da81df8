import { withDatabase } from "./database.ts";
import {
  addAuthor,
  addPosts,
  publishedByAuthor,
  publishPosts,
} from "./sql/.generated/index.ts";

await withDatabase(async (client) => {
  await client.transaction(async (client) => {
    const { id: authorId } = await addAuthor(client, { name: "editor" });
    const [first] = await addPosts(client, {
      posts: [{ authorId, title: "Hello" }, { authorId, title: "Unfinished" }],
    });
    await publishPosts(client, { ids: [first.id] });
  });

  for (const { authorName, posts } of await publishedByAuthor(client)) {
    console.log(`${authorName} published ${posts.map(({ title }) => title)}`);
  }

  // Inline SQL is checked too, and `safeql check --fix` writes its row type.
  const status = "draft";
  const drafts = await client.sql<{ title: string }>`
    select title from posts where status = ${status}
  `;
  console.log(`still a draft: ${drafts.map(({ title }) => title)}`);
});
