import type { Diagnosis, Proposal } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { ReproducerDraft } from '@/runner/reproducers/reproducer-draft';
import type { StructuredScript } from '@/runner/reproducers/structure';
import type { JobContext } from '../workspace/job-context';

/** An investigator only proposes. What it offers is executed by the runner and judged by the domain's rules. */
export interface Investigator {
  writeReproducer(context: JobContext, job: JobOf<'reproduce'>): Promise<ReproducerDraft>;
  /** A patch that adds, as a test, what a person's reproducer checks. Null if it cannot tell what that is. */
  writeRegressionTest(
    context: JobContext,
    job: JobOf<'reproduce'>,
    reproducer: StructuredScript,
  ): Promise<string | null>;
  /** Records probes, the culprit, suspects and hypotheses as it finds them. */
  diagnose(context: JobContext, job: JobOf<'diagnose'>): Promise<Diagnosis>;
  /** The same with no reproducer: it runs nothing, so it confirms nothing. */
  forensics(context: JobContext, job: JobOf<'forensics'>): Promise<Diagnosis>;
  /** Proposals come best first; `tried` tells a person what was searched, above all when there are none. */
  propose(context: JobContext, job: JobOf<'propose'>): Promise<{ proposals: Proposal[]; tried: string }>;
}
