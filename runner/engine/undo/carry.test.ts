import { structuredPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyUnits } from './apply';
import { carryHunks } from './carry';

const textOf = (lines) => lines.map((line) => `${line}\n`).join('');

function hunksBetween(from, to) {
  const span = (first, count) => ({ start: first - 1, end: first - 1 + count });
  return structuredPatch('a', 'b', textOf(from), textOf(to), '', '', { context: 0 }).hunks.map((hunk) => ({
    before: span(hunk.oldStart, hunk.oldLines),
    after: span(hunk.newStart, hunk.newLines),
  }));
}

function undoAll(parent, culprit, today) {
  const units = carryHunks(hunksBetween(parent, culprit), hunksBetween(culprit, today)).map(
    ({ before, after, movedOn }) => ({
      line: after.start + 1,
      current: today.slice(after.start, after.end).map((line) => `${line}\n`),
      previous: parent.slice(before.start, before.end).map((line) => `${line}\n`),
      movedOn,
    }),
  );
  return { units, lines: applyUnits(textOf(today), units).split('\n').slice(0, -1) };
}

const letters = (text) => [...text];

test.each([
  ['lines were added above', 'abc', 'aXc', '12aXc', '12abc', false],
  ['the next line was changed', 'abc', 'aXc', 'aXZ', 'abZ', false],
  ['a deletion is put back between later edits', 'abc', 'ac', 'YZ', 'YbZ', false],
  ['the line itself was changed again', 'abc', 'aXc', 'aYc', 'abc', true],
  ['a line was added inside the hunk', 'abc', 'aXYc', 'aX1Yc', 'abc', true],
])('a hunk is undone on today’s text when %s', (_, parent, culprit, today, undone, movedOn) => {
  const { units, lines } = undoAll(letters(parent), letters(culprit), letters(today));
  expect(lines.join('')).toBe(undone);
  expect(units.map((unit) => unit.movedOn)).toEqual([movedOn]);
});

/** Each edit deletes a few lines and puts in lines that appear nowhere else. */
const edits = fc.array(fc.tuple(fc.nat(20), fc.nat(3), fc.nat(3)), { maxLength: 4 });
const edited = (lines, changes, name) =>
  changes.reduce(
    (text, [at, removed, added], edit) =>
      text.toSpliced(at, removed, ...Array.from({ length: added }, (_, n) => `${name}${edit}.${n}`)),
    lines,
  );
const original = Array.from({ length: 20 }, (_, n) => `old${n}`);

test('undoing everything gives the parent back if nothing came later', () => {
  fc.assert(
    fc.property(edits, (changes) => {
      const culprit = edited(original, changes, 'culprit');
      expect(undoAll(original, culprit, culprit).lines).toEqual(original);
    }),
    { seed: 1 },
  );
});

test('whatever came later, none of the culprit’s lines stays and all that it removed returns, in order', () => {
  fc.assert(
    fc.property(edits, edits, (first, second) => {
      const culprit = edited(original, first, 'culprit');
      const { lines } = undoAll(original, culprit, edited(culprit, second, 'later'));
      expect(lines.filter((line) => line.startsWith('culprit'))).toEqual([]);
      expect(lines).toEqual(expect.arrayContaining(original.filter((line) => !culprit.includes(line))));
      const old = lines.filter((line) => line.startsWith('old'));
      expect(old).toEqual(original.filter((line) => old.includes(line)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
