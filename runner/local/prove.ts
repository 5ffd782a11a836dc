import { randomUUID } from 'node:crypto';
import type { Check, Run } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { summarizeProof } from '@/lib/domain/investigation/proof';
import { PROOF_RULES } from '@/lib/domain/vocabulary';
import { jobIssue, sha256, type LocalIssue } from './local-issue';
import { eventsOf, type Session } from './session';

export interface LocalProof {
  verdict: 'passed' | 'failed';
  commit: string;
  checks: Check[];
  /** Those that the checks cite. */
  runs: Run[];
}

interface ProofRequest extends Partial<Pick<JobOf<'prove'>, 'causeFile' | 'scope' | 'advisedScope' | 'authorKind'>> {
  /** With none, it is a forensic proof. */
  reproducer: JobOf<'prove'>['reproducer'];
  title: string;
  patch: string;
  /** The keys of the blocks that do not count. */
  waived?: string[];
}

export async function prove(session: Session, issue: LocalIssue, request: ProofRequest): Promise<LocalProof> {
  const { title, patch, waived = [], causeFile = null, scope = null, ...rest } = request;
  const option = { id: randomUUID(), title, patch, hash: sha256(patch) };
  const task = { ...rest, kind: 'prove', issue: jobIssue(issue), option, causeFile, scope } as const;
  const { result, events } = await session.run(task);
  if (result.type !== 'proved') throw new Error(`A proof ended as "${result.type}".`);

  // A check that is sent again replaces the earlier one.
  const checks = [...new Map(eventsOf(events, 'check').map(({ check }) => [check.key, check])).values()].sort(
    (a, b) => PROOF_RULES.indexOf(a.rule) - PROOF_RULES.indexOf(b.rule),
  );
  const cited = new Set(checks.flatMap(({ runIds }) => runIds));
  const runs = eventsOf(events, 'run').flatMap(({ run }) => (cited.has(run.id) ? [run] : []));
  const verdict = summarizeProof({ checks, runs }, waived, request.reproducer === null).proof;
  return { verdict, commit: result.commit, checks, runs };
}
