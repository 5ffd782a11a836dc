import type { Location } from '@/lib/contracts/evidence';
import { parsePatch } from '@/lib/domain/patch';

const NEAR_LINES = 3;

/** The lines that a patch removes, and for each added line the one above it. */
export function linesChangedBy(patch: string): Location[] {
  return parsePatch(patch).flatMap(({ oldPath: file, hunks }) =>
    hunks.flatMap(({ oldStart, lines }) => {
      let line = Math.max(1, oldStart - 1);
      return lines.flatMap(({ kind, oldLine }) => {
        line = oldLine ?? line;
        return file && kind !== 'context' ? [{ file, line }] : [];
      });
    }),
  );
}

/** The rank, from 1, of the first suspect within three lines of a faulty one, or 0 if none is. */
export const rankOfFault = (faulty: readonly Location[], suspects: readonly Location[]) =>
  suspects.findIndex((suspect) =>
    faulty.some(({ file, line }) => file === suspect.file && Math.abs(line - suspect.line) <= NEAR_LINES),
  ) + 1;
