import type { Suspect } from '@/lib/contracts/evidence';
import { count } from '@/lib/domain/text/words';
import type { JobContext } from '@/runner/workspace/job-context';
import { SUSPECT_RADIUS } from '../locate/rank';
import { sourcesOfBase } from '../locate/sources';
import { MAX_SUSPECTS, suspectAt } from '../locate/suspect';
import type { Judged } from './judge';

/**
 * The search tries far more edits than locating had time for. If its best is on a line that nothing had pointed at, that
 * line joins the suspects: first if the edit is recommended, and else second. An undo's lines were ranked already.
 */
export async function refineSuspects(context: JobContext, suspects: readonly Suspect[], best?: Judged): Promise<void> {
  if (!best || best.candidate.origin === 'undo' || best.evidence.harmed > 0) return;
  const { file, line } = best.candidate;
  if (suspects.some((known) => known.file === file && Math.abs(known.line - line) <= SUSPECT_RADIUS)) return;
  const { inputs } = best.evidence;
  const reason = `A small edit here makes the reproducer pass${inputs > 0 ? `, and breaks none of ${count(inputs, 'varied input')}` : ''}.`;
  const found = await suspectAt({ file, line }, [reason], await sourcesOfBase(context));
  const refined = suspects.toSpliced(best.doubts.length === 0 ? 0 : 1, 0, found);
  context.recorder.record({ type: 'suspects', suspects: refined.slice(0, MAX_SUSPECTS) });
}
