import { randomUUID } from 'node:crypto';
import type { Diagnosis, Proposal } from '@/lib/contracts/evidence';
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import { extentOf } from '@/lib/domain/patch/extent';
import { summarizeProof } from '@/lib/domain/investigation/proof';
import { scopeOf } from '@/lib/domain/investigation/scope';
import type { InvestigatorKind } from '@/lib/domain/vocabulary';
import { proofBounds } from '@/lib/domain/workflow/job-limits';
import type { Investigation } from './investigate';
import { prove, type LocalProof } from './prove';

export interface LocalOption extends Pick<Proposal, 'title' | 'approach' | 'patch' | 'support' | 'stopgap'> {
  id: string;
  author: string;
  authorKind: InvestigatorKind;
}

export interface ProvenOption extends LocalOption {
  proof: LocalProof;
}

interface ProofBasis {
  reproducer: FrozenReproducer;
  diagnosis: Diagnosis | undefined;
  waived: string[];
}

/** Runs the workflow's next `prove` job, which is this option's. */
export async function proveOption(
  { session, issue, workflow }: Investigation,
  option: LocalOption,
  { reproducer, diagnosis, waived }: ProofBasis,
): Promise<ProvenOption> {
  const { title, patch, stopgap, authorKind } = option;
  const bounds = proofBounds(workflow.state, authorKind, diagnosis, scopeOf(diagnosis ?? null));
  const proof = await prove(session, issue, { title, patch, reproducer, waived, ...bounds });
  const { clean, doubt } = summarizeProof(proof, waived);
  const traits = { ...extentOf(patch), clean, stopgap, doubt };
  workflow.endJob('prove', { type: 'proved', proof: proof.verdict, traits });
  return { ...option, proof };
}

/** Offers a person's own patch as an option, and proves it. */
export function provePatch(investigation: Investigation, patch: string, basis: ProofBasis): Promise<ProvenOption> {
  const { issue, workflow } = investigation;
  const option = {
    id: randomUUID(),
    title: issue.report.title,
    approach: '',
    patch,
    support: 'A person wrote it.',
    stopgap: null,
  };
  workflow.send({ type: 'option_added', optionId: option.id });
  return proveOption(investigation, { ...option, author: 'You', authorKind: 'person' }, basis);
}
