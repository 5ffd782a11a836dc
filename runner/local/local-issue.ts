import { createHash, randomUUID } from 'node:crypto';
import type { Brief } from '@/lib/contracts/brief';
import type { Report } from '@/lib/contracts/report';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { AGENT_LIMITS } from '@/lib/domain/defaults';
import { problemTypeOf } from '@/lib/domain/issues/problem-type';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { Session } from './session';

export interface LocalIssue {
  key: string;
  report: Report;
}

export const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');

export const jobIssue = (issue: LocalIssue): JobOf<'prove'>['issue'] => ({
  ...issue,
  id: randomUUID(),
  lane: 'standard',
  notes: [],
  logs: [],
});

/** Undefined with no agent. Playbooks and past solutions are a team's, so a checkout has none. */
export function briefFor(
  { agent, spent }: Session,
  { report }: LocalIssue,
  known: Partial<Pick<Brief, 'hypotheses' | 'fixes'>> = {},
): Brief | undefined {
  if (!agent) return undefined;
  return {
    agent,
    budget: { limits: AGENT_LIMITS, spent: spent(), monthly: null },
    language: 'English',
    known: { project: '', problemType: problemTypeOf(textOfReport(report)), category: null, files: [] },
    ...{ playbooks: [], solutions: [], setbacks: [], hypotheses: [], fixes: [] },
    ...known,
  };
}
