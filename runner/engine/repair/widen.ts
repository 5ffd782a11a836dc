import type { TrialRunner } from '../trials/trial-runner';
import { collide, type Edit } from '@/runner/syntax/edit';
import type { Candidate } from './candidate';
import type { Judged } from './judge';
import type { Places } from './places';

const WIDENED = 3;
const MAX_COPIES = 6;

/** A slip is often made more than once: gives the best candidates again, made wherever their file has the same code. */
export async function widen(trials: TrialRunner, judged: readonly Judged[], places: Places): Promise<Candidate[]> {
  const wider: Candidate[] = [];
  for (const { candidate } of judged.slice(0, WIDENED)) {
    const { edits, before, after, file } = candidate;
    const [edit] = edits;
    if (!edit || edits.length > 1 || before.length < 8 || !after || !places.has(file)) continue;
    const source = await trials.sources(file);
    const copies: Edit[] = [];
    for (let start = source.indexOf(before); start >= 0; start = source.indexOf(before, start + before.length)) {
      const end = start + before.length;
      const whole = !/[\w$.]/.test(source.charAt(start - 1)) && !/[\w$]/.test(source.charAt(end));
      if (whole && !collide(edit, { file, start: start - 1, end: end + 1, text: '' }))
        copies.push({ file, start, end, text: after });
    }
    if (copies.length === 0 || copies.length > MAX_COPIES) continue;
    wider.push({
      ...candidate,
      edits: [edit, ...copies],
      copies: copies.length,
      prior: candidate.prior * 0.8,
      weight: candidate.weight * 0.8,
    });
  }
  return wider;
}
