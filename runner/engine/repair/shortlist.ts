import { collide } from '@/runner/syntax/edit';
import { isNudge } from './candidate';
import { isAwayFrom } from './cause';
import { disagreements } from './evidence';
import type { Examined } from './examine';
import { judge, type Judged, type SearchState } from './judge';
import type { Undos } from './undo/study-undos';
import type { Verification, Verify } from './verify';

export type Option = Judged & { verification: Verification };

/** Another way to the same results, or the same change with something added, is no choice for the person who approves. */
function repeats(option: Judged, other: Judged): boolean {
  // One stopgap is enough, and none is needed beside an undo that loses nothing.
  if (other.stopgap) return Boolean(option.stopgap) || (option.candidate.origin === 'undo' && !option.candidate.keeps);
  const [a, b] = [option.candidate, other.candidate];
  const samePlace =
    (a.file === b.file && a.line === b.line) || a.edits.some((edit) => b.edits.some((its) => collide(edit, its)));
  return (samePlace || b.origin !== 'undo') && disagreements(option, other) === 0;
}

/** Whether it only bends the code until the example passes: by a number, by forcing a branch, at a cost to other inputs, or far from the cause. */
const gamesTheExample = ({ candidate, evidence, branch }: Judged, { cause }: SearchState) =>
  candidate.origin !== 'undo' &&
  (isNudge(candidate) || branch === 'forces' || evidence.harmed > 0 || isAwayFrom(cause, candidate));

/** The best candidates that survive real runs and really differ. One that fails no longer counts as anyone's rival. */
export async function shortlist(
  examined: readonly Examined[],
  state: SearchState & Pick<Undos, 'lossOf'>,
  verify: Verify,
  maxOptions: number,
): Promise<Option[]> {
  let [left, offeredBefore] = [examined, false];
  async function choose(): Promise<Option[]> {
    const options: Option[] = [];
    for (const judged of judge(left, state)) {
      if (options.length >= maxOptions) break;
      if (!judged.sensible || options.some((option) => repeats(option, judged))) continue;
      if ((offeredBefore || options.length > 0) && gamesTheExample(judged, state)) continue;
      const [first] = options;
      if (first && !judged.stopgap && (await state.lossOf(judged.candidate, first.candidate))) continue;
      const verification = await verify(judged.candidate);
      if (verification === 'failed' || verification === 'ruled_out') {
        offeredBefore ||= verification === 'ruled_out';
        left = left.filter(({ candidate }) => candidate !== judged.candidate);
        return choose();
      }
      // The tests have stopped one edit already, and there was no time to see them stop this one.
      if (verification === 'untested' && left !== examined && gamesTheExample(judged, state)) continue;
      options.push({ ...judged, verification });
    }
    return options;
  }
  return choose();
}
