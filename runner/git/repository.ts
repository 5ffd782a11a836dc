/** The runner's mirror of a repository. */
export interface Repository {
  /** Runs git in the mirror and gives its output, untrimmed. Throws if git fails. */
  git(args: string[], options?: { input?: string | Buffer; env?: Record<string, string> }): Promise<string>;
  /** Null if the commit has no such file. */
  readFile(commit: string, path: string): Promise<string | null>;
  listFiles(commit: string): Promise<string[]>;
  /** The id of the tree that a patch gives on top of a commit or tree, or git's reason why it does not apply. */
  applyPatch(base: string, patch: string): Promise<{ tree: string } | { problem: string }>;
  /** The id of the tree of `base` with some files replaced, added, or (null) removed. */
  writeTree(base: string, files: Record<string, string | null>): Promise<string>;
  /** The patch between two commits or trees, optionally of some paths only. Binary-safe, with no rename detection. */
  diff(from: string, to: string, paths?: string[]): Promise<string>;
  /** Creates a branch in the project's repository. Never overwrites one. Throws `Blocked` if the remote refuses. */
  push(commit: string, branch: string): Promise<void>;
}
