/** Some languages keep tests in the file that they test. These tell such a file's tests from its source. */
import { structuredPatch } from 'diff';
import { guardsOf } from '@/runner/ecosystems/all-guards';
import type { InlineTest } from '@/runner/ecosystems/kit/guards/diff';
import type { Change, Line } from './changes';

function testsIn(path: string, text: string): InlineTest[] {
  const reader = guardsOf(path)?.inlineTests;
  const scopes = reader?.mayHold(text) ? reader.scopesIn(text) : [];
  return scopes.flatMap(({ tests }) => tests).sort((a, b) => a.start - b.start);
}

const replaced = (text: string, edits: { start: number; end: number; text: string }[]) =>
  edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text);

/** One version's source with another's tests. Tests for a scope that the source lacks are left out. */
export function withTestsOf(path: string, source: string, other: string): string {
  const reader = guardsOf(path)?.inlineTests;
  if (!reader || ![source, other].some(reader.mayHold)) return source;
  const given = reader.scopesIn(other);
  const textOf = (test?: InlineTest) => (test ? other.slice(test.start, test.end) : '');
  const edits = reader.scopesIn(source).flatMap(({ key, end, tests }) => {
    const theirs = given.find((scope) => scope.key === key)?.tests ?? [];
    const added = theirs.filter((test) => !tests.some((own) => own.key === test.key));
    return [
      ...tests.map((test) => ({ ...test, text: textOf(theirs.find((one) => one.key === test.key)) })),
      { start: end, end, text: added.map(textOf).join('') },
    ];
  });
  return replaced(source, edits);
}

/** A file's tests on their own lines, with every other line left empty. */
export function onlyInlineTests(path: string, text: string): string {
  const tests = testsIn(path, text);
  const emptied = (start: number, end: number) => text.slice(start, end).replace(/[^\n]/g, '');
  const parts = tests.map(({ start, end }, at) => emptied(tests[at - 1]?.end ?? 0, start) + text.slice(start, end));
  return parts.join('');
}

/** Tells whether some lines of a file, counted from 0 and without `end`, hold nothing but its tests. */
export function inlineTestLines(path: string, text: string): (lines: { start: number; end: number }) => boolean {
  if (!guardsOf(path)?.inlineTests) return () => false;
  const [all, tests] = [text.split('\n'), onlyInlineTests(path, text).split('\n')];
  return ({ start, end }) =>
    all.slice(start, end).every((line, at) => line.trim() === (tests[start + at] ?? '').trim());
}

function addedLines(before: string, after: string): Line[] {
  const lines = after.split('\n');
  return structuredPatch('', '', before, after, '', '', { context: 0 }).hunks.flatMap(({ newStart, newLines }) =>
    lines.slice(newStart - 1, newStart - 1 + newLines).map((text, at) => ({ number: newStart + at, text })),
  );
}

/**
 * A change to a source file as its change to the source and its change to the tests in it, where it has each.
 * A file that comes or goes as a whole stays source, since its tests cannot be there without it.
 */
export function splitInlineTests(change: Change): Change[] {
  const { path, status, before, after } = change;
  if (status !== 'modified') return [change];
  const [oldTests, newTests] = [onlyInlineTests(path, before), onlyInlineTests(path, after)];
  const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();
  if (squeezed(oldTests) === squeezed(newTests)) return [change];

  const newLines = newTests.split('\n');
  const tests: Change = {
    ...change,
    loadedAs: 'test',
    before: oldTests,
    after: newTests,
    added: change.added.filter(({ number }) => newLines[number - 1]?.trim()),
  };
  const sourceOf = (text: string) =>
    squeezed(
      replaced(
        text,
        testsIn(path, text).map((test) => ({ ...test, text: '' })),
      ),
    );
  if (sourceOf(before) === sourceOf(after)) return [{ ...tests, alone: after }];
  const fixed = withTestsOf(path, after, before);
  return [
    { ...change, after: fixed, added: addedLines(before, fixed), alone: fixed },
    { ...tests, alone: withTestsOf(path, before, after) },
  ];
}
