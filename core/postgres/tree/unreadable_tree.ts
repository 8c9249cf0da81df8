/** A tree is not as we know it, as a newer server's may be. Nothing is then concluded from it. */
export class UnreadableTree extends Error {}
