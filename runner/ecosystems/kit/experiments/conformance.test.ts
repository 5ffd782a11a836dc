import { describe, expect, it } from 'vitest';
import { ecosystemsWith, languageOf, parseSource } from '@/runner/ecosystems';
import { hasSyntaxErrors } from '@/runner/syntax';
import { applyEdits, replace } from '@/runner/syntax/edit';
import { MARKER } from './capability';

describe.each(ecosystemsWith('experiments'))('$name', async ({ name, experiments }) => {
  const { file, source, condition, memberError, reads, manifests } = await import(
    `../../${name}/experiments/examples.ts`
  );
  const root = parseSource(file, source);
  const [branch] = experiments.conditions(root);
  const sum = experiments.operands(root).find(({ member }) => member === 'sum');
  const readerOf = (path) => experiments.dependencies.find(({ files }) => files.test(path));

  /** The edited file's tree, once it is seen to differ and to parse. */
  function edited(...splices) {
    const text = applyEdits(source, [...(experiments.loosen?.(file, root) ?? []), ...splices]);
    const tree = parseSource(file, text);
    expect(text).not.toBe(source);
    expect(hasSyntaxErrors(tree), text).toBe(false);
    return tree;
  }

  it('handles its own files only', () => {
    expect([file, 'notes.txt'].map((path) => languageOf('experiments', path))).toEqual([experiments, undefined]);
    expect(readerOf('notes.txt')).toBeUndefined();
  });

  it.each([true, false])('finds a condition, and can force it to %s', (value) => {
    expect(branch.text()).toBe(condition);
    const [forced] = experiments.conditions(edited(replace(branch, experiments.literal(value))));
    expect(forced.text()).toBe(experiments.literal(value));
  });

  it.each(['missing', 'mistyped'])('has stand-ins for a value that is %s', (fault) => {
    const standIns = Object.values(experiments.standIns(sum.node, fault));
    expect(standIns).not.toEqual([]);
    for (const text of standIns) edited(replace(sum.node, text));
  });

  it('knows the error for a member that a value lacks', () => {
    expect(memberError).toContain(experiments.lacksMember(sum.member));
  });

  it.each(['value', 'truth'])('can print an expression’s %s', (what) => {
    const [open, close] = experiments.watch(0, what);
    const watched = edited(experiments.watcher(root, `${MARKER} `), replace(branch, open + condition + close));
    expect(watched.text()).toContain(MARKER);
    expect(experiments.isWorthPrinting(branch)).toBe(true);
  });

  it('can shorten and stretch a delay', () => {
    const changes = experiments.timingChanges(root);
    expect(changes.map(({ kind }) => kind)).toEqual(['shorter', 'longer']);
    for (const { splice } of changes) edited(splice);
  });

  it('finds a test, and can skip it', () => {
    const [test] = experiments.tests(root);
    expect(test.name).toContain('adds');
    expect(experiments.tests(edited(test.skip))).toEqual([]);
  });

  it('sees code read the time zone, the locale and a variable', () => {
    const { timeZone, locale, variable } = experiments.reads;
    expect(reads.timeZone).toMatch(timeZone);
    expect(reads.locale).toMatch(locale);
    expect([...reads.variable.matchAll(variable)].map(([, read]) => read)).toEqual(['SHOP_MODE']);
    expect('SHOP_MODE').not.toMatch(experiments.toolVariables);
  });

  it.each(manifests)('reads the versions in %s', (manifest, text, versions) => {
    expect(Object.fromEntries(readerOf(`app/${manifest}`).read(text))).toEqual(versions);
  });
});
