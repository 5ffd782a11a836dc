import type { Location } from '@/lib/contracts/evidence';

/** The runner's mirror of a repository. It is not fetched again during a job, so what was read of it stays true. */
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
  /** The paths that differ between two commits or trees. `flags` are those of `git diff-tree`. */
  changedPaths(from: string, to: string, flags?: string[]): Promise<string[]>;
  /** The lines of text files that hold any of the texts. `flags` and `paths` are those of `git grep`. */
  search(
    tree: string,
    texts: readonly string[],
    options?: { flags?: string[]; paths?: string[] },
  ): Promise<FoundLine[]>;
  /** Creates a branch in the project's repository. Never overwrites one. Throws `Blocked` if the remote refuses. */
  push(commit: string, branch: string): Promise<void>;
}

export interface FoundLine extends Location {
  text: string;
}
