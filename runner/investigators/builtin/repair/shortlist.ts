import { collide } from '../edits/edit';
import type { Examined } from './examine';
import { disagreements } from './evidence';
import { judge, type Judged } from './judge';
import type { Verification, Verify } from './verify';

export type Option = Judged & { verification: Verification };

/** Another spelling of an option, or the same change with something added, is no choice for the person who approves. */
function repeats(option: Judged, other: Judged): boolean {
  const [a, b] = [option.candidate, other.candidate];
  const together =
    (a.file === b.file && a.line === b.line) || a.edits.some((edit) => b.edits.some((its) => collide(edit, its)));
  return together && disagreements(option, other) === 0;
}

/** The best candidates that survive real runs and really differ. One that fails no longer counts as anyone's rival. */
export async function shortlist(examined: readonly Examined[], verify: Verify, most: number): Promise<Option[]> {
  const options: Option[] = [];
  for (const judged of judge(examined)) {
    if (options.length >= most) break;
    if (!judged.sensible || options.some((option) => repeats(option, judged))) continue;
    const verification = await verify(judged.candidate);
    if (verification === 'failed')
      return shortlist(
        examined.filter(({ candidate }) => candidate !== judged.candidate),
        verify,
        most,
      );
    options.push({ ...judged, verification });
  }
  return options;
}
