import type { Diagnosis } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import type { JobContext } from '../workspace/job-context';

/** An investigator only proposes. What it offers is executed by the runner and judged by the domain's rules. */
export interface Investigator {
  writeReproducer(context: JobContext, job: JobOf<'reproduce'>): Promise<ReproducerDraft>;
  /** Records probes, the culprit, suspects and hypotheses as it finds them. */
  diagnose(context: JobContext, job: JobOf<'diagnose'>): Promise<Diagnosis>;
  /** The same with no reproducer: it runs nothing, so it confirms nothing. */
  forensics(context: JobContext, job: JobOf<'forensics'>): Promise<Diagnosis>;
}
