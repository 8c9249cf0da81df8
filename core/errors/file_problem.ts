const PROBLEMS = new Map([
  ["ENOENT", "it does not exist. Check the path"],
  ["ENOTDIR", "part of its path is not a folder. Check the path"],
  ["EISDIR", "it is a folder, not a file. Check the path"],
  ["ELOOP", "its symbolic links form a loop. Fix or remove the link"],
  ["EACCES", "permission was denied. Check its owner and mode"],
  ["EPERM", "permission was denied. Check its owner and mode"],
  ["EROFS", "the file system is read-only. Run where it can be written"],
  ["ENOSPC", "the disk is full. Free some space"],
]);

/** Why the file system refused, and what to do: the end of a sentence such as "Cannot read x: …". */
export function fileProblem(error: unknown): string {
  const { code, message } = error as { code?: string; message?: string };
  return `${PROBLEMS.get(code ?? "") ?? message?.replace(/\.$/, "")}.`;
}
