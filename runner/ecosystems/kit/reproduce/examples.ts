/** What an ecosystem that can reproduce supplies, in its `reproduce/examples.ts`, for the conformance tests. */
export interface ReproduceExample {
  files: Record<string, string>;
  /** Loads the project and makes one call, with a comment beside it. */
  code: string;
  /** That call, as a REPL's transcript shows it with its result. */
  transcript?: string;
}
