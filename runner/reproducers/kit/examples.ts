/** What a kind supplies, in its folder's `examples.ts`, for the conformance test. */
export interface KindExample {
  files: Record<string, string>;
  /** A report's description, from which the kind can write a reproducer for these files. */
  description: string;
  /** What the project's test command prints. */
  testOutput?: string;
}
