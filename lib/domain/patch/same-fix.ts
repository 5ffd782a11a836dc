/** Whether two patches are one fix, whatever tests, context lines and line numbers they come with. */
import { parsePatch, sourceFilesOf, type Hunk } from '.';

/** One line that is removed or added. */
interface Edit {
  change: string;
  /** Its place in the old file, and the nearest code around it, as far as the patch shows that. */
  line: number;
  above?: string;
  below?: string;
}

function editsOf(path: string, { lines, oldStart, oldLines }: Hunk): Edit[] {
  const edits: Edit[] = [];
  let line = oldLines === 0 ? oldStart + 1 : oldStart;
  let above: string | undefined;
  let closed = 0;
  for (const { kind, text } of lines) {
    const code = text.trimEnd();
    if (code && kind !== 'context') edits.push({ change: JSON.stringify([path, kind, code]), line, above });
    else if (code) {
      for (const edit of edits.slice(closed)) edit.below = code;
      [above, closed] = [code, edits.length];
    }
    if (kind !== 'added') line++;
  }
  return edits;
}

function fixIn(patch: string): Edit[] {
  const source = sourceFilesOf(patch);
  return (source.length > 0 ? source : parsePatch(patch))
    .flatMap(({ path, hunks }) => hunks.flatMap((hunk) => editsOf(path, hunk)))
    .sort((a, b) => a.change.localeCompare(b.change));
}

const sharePlace = (a: Edit, b: Edit) =>
  (['line', 'above', 'below'] as const).some((mark) => a[mark] !== undefined && a[mark] === b[mark]);

/** `alike`: the same lines are changed in the same way, but nothing shows that they are at the same place. */
export function compareFixes(patch: string, other: string): 'same' | 'alike' | 'different' {
  if (patch === other) return 'same';
  const [ours, theirs] = [fixIn(patch), fixIn(other)];
  if (ours.length === 0 || ours.length !== theirs.length) return 'different';
  if (ours.some(({ change }, index) => change !== theirs[index]?.change)) return 'different';
  return ours.every((edit, index) => sharePlace(edit, theirs[index] ?? edit)) ? 'same' : 'alike';
}

export const findSameFix = <Known extends { patch: string }>({ patch }: { patch: string }, known: readonly Known[]) =>
  known.find((option) => compareFixes(patch, option.patch) === 'same');

/** Leaves out the proposals that repeat one of `known`, and says so in `tried`. */
export function withoutRepeats<Proposal extends { patch: string }>(
  { proposals, tried }: { proposals: Proposal[]; tried: string },
  known: readonly { title: string; patch: string; decision?: string | null }[],
) {
  const remarks = proposals.flatMap((proposal) => {
    const same = findSameFix(proposal, known);
    if (!same) return [];
    return `It came upon “${same.title}” again, which ${same.decision ? 'was turned down' : 'is an option already'}.`;
  });
  return {
    proposals: proposals.filter((proposal) => !findSameFix(proposal, known)),
    tried: [tried, ...remarks].join(' '),
  };
}
