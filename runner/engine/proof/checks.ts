import type { Check, Run } from '@/lib/contracts/evidence';
import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { shorten } from '@/lib/domain/text/clip';
import type { CheckResult, ProofRule } from '@/lib/domain/vocabulary';

/** A check as a rule gives it. The key, which must be the same when the proof is rerun, is within the rule. */
export interface Finding {
  key: string;
  result: CheckResult;
  summary: string;
  details?: string[];
  runs?: (Run | null)[];
}

const MAX_DETAILS = 50;
const MAX_DETAIL_LENGTH = 300;

export function toCheck(rule: ProofRule, { key, result, summary, details = [], runs = [] }: Finding): Check {
  const shown = details.slice(0, MAX_DETAILS).map((text) => shorten(text, MAX_DETAIL_LENGTH));
  const more = details.length - shown.length;
  return {
    key: `${rule}:${key}`,
    rule,
    result,
    summary,
    details: more > 0 ? [...shown, `and ${more} more`] : shown,
    runIds: [...new Set(runs.flatMap((run) => run?.id ?? []))],
  };
}

const LINES_OF_OUTPUT = 15;

/** The end of a run's output, where a command says why it failed. */
export const lastLines = ({ output }: Run) =>
  withoutEscapes(output)
    .split('\n')
    .filter((line) => line.trim() !== '')
    .slice(-LINES_OF_OUTPUT)
    .map((line) => shorten(line.trimEnd(), MAX_DETAIL_LENGTH));
