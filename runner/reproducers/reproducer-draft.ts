import type { StructuredScript } from './structure';

export type ReproducerDraft =
  /** `regressionTest` is a patch that adds the same check as a test in the project's own style. */
  | (StructuredScript & { regressionTest: string | null; byAgent?: boolean })
  /** With a `question`, the reporter is asked it and the phase runs again on their answer. */
  | { tried: string; question: string | null; runIds?: string[] };
