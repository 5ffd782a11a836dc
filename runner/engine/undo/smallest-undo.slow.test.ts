import { expect, test } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { undoFiles } from './apply';
import { smallestUndo } from './smallest-undo';
import { findUndoUnits } from './units';

const settings = (lines, end = '\n') => lines.join(`${end}:${end}`) + end;

function undoing(before, culprit, later, work) {
  const repository = createRepository();
  const parent = repository.commit('Start', before);
  const sha = repository.commit('Change', culprit);
  repository.commit('Move on', later);
  return withTestContext(repository.path, {}, async (context) => {
    const { repository: mirror, base } = context.workspace;
    const units = await findUndoUnits(mirror, { commit: { sha }, parent }, base);
    const smallest = (script) =>
      smallestUndo(context, {
        units,
        reproducer: { script, reportText: '', failures: 3, total: 3 },
        deadline: Infinity,
      });
    return work({ units, smallest, files: (chosen) => undoFiles(mirror, base, chosen) });
  });
}

test('finds the two hunks that must go together, in a file that was since renamed and edited', () =>
  undoing(
    { 'old.sh': settings(['A=1', 'B=1', 'C=1', 'D=1', 'UNCHANGED=for-the-rename-to-show']) },
    { 'old.sh': settings(['A=2', 'B=2', 'C=2', 'D=2', 'UNCHANGED=for-the-rename-to-show']) },
    { 'old.sh': null, 'new.sh': settings(['Z=0', 'A=2', 'B=2', 'C=2', 'D=3', 'UNCHANGED=for-the-rename-to-show']) },
    async ({ smallest, files }) => {
      const units = await smallest('. ./new.sh; [ "$B$D" = 11 ]');
      expect(units.map(({ line, movedOn }) => [line, movedOn])).toEqual([
        [5, false],
        [9, true],
      ]);
      expect(await files(units)).toEqual({
        'new.sh': settings(['Z=0', 'A=2', 'B=1', 'C=2', 'D=1', 'UNCHANGED=for-the-rename-to-show']),
      });
      expect(await smallest('exit 1')).toBeNull();
    },
  ));

test('finds a single hunk when later code needs the rest of the commit', () =>
  undoing(
    { 'a.sh': settings(['A=1', 'B=1']) },
    { 'a.sh': settings(['A=2', 'B=1', 'NEEDED=yes']) },
    { 'a.sh': settings(['A=2', 'B=1', 'NEEDED=yes']), 'main.sh': '. ./a.sh; : "${NEEDED?}"\n' },
    async ({ smallest }) => {
      expect(await smallest('. ./main.sh; [ $A = 1 ]')).toMatchObject([{ current: ['A=2\n'], previous: ['A=1\n'] }]);
    },
  ));

test('takes back added and deleted files, and leaves tests, docs and comments alone', () =>
  undoing(
    { 'gone.sh': 'G=1\n', 'a.sh': '# One\nA=1\n', 'README.md': 'One\n', 'test/a.sh': 'true\n' },
    { 'gone.sh': null, 'new.sh': 'echo new\n', 'a.sh': '# Two\nA=1\n', 'README.md': 'Two\n', 'test/a.sh': 'false\n' },
    {},
    async ({ units, files }) => expect(await files(units)).toEqual({ 'gone.sh': 'G=1\n', 'new.sh': null }),
  ));

test('keeps CRLF and a byte-order mark, and never rewrites a file that is not UTF-8', () => {
  const versions = (value) => ({
    'crlf.sh': `\uFEFF${settings(['A=1', `B=${value}`], '\r\n')}`,
    'latin.sh': Buffer.from(`caf\xe9=1\nB=${value}\n`, 'latin1'),
    'wide.sh': Buffer.from(`B=${value}\n`, 'utf16le'),
  });
  return undoing(versions(1), versions(2), {}, async ({ units, files }) =>
    expect(await files(units)).toEqual({ 'crlf.sh': versions(1)['crlf.sh'] }),
  );
});
