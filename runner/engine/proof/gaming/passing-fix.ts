import type { Run } from '@/lib/contracts/evidence';
import type { Change } from '@/runner/engine/changes/changes';
import type { Proof } from '../proof';
import type { ChangedCode } from './code';

/** A patch with which the reproducer has been seen to go from failing to passing. */
export interface PassingFix {
  proof: Proof;
  reproducer: NonNullable<Proof['reproducer']>;
  /** Its changes to the project's own code, and those of them that have a syntax tree. */
  sources: Change[];
  code: ChangedCode[];
  /** The reproducer's run without the patch. */
  failure: Run;
}
