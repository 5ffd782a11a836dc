/** What a framework's folder gives the conformance test, in its `examples.ts`. */
export interface Examples {
  /** One file of results, with a test that passed, one that failed and one that was skipped. */
  report: string;
  /** Each of its tests as status, file and name. */
  results: string[];
  /** The path of a file in which a failure can be planted. */
  testFile?: string;
  /** Its text, where not any text will do. */
  testText?: string;
  /** For a framework that places its results: the checkout, and the report's path in it. */
  project?: { files: Record<string, string>; report?: string };
}
