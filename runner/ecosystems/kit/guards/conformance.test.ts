import { describe, expect, it } from 'vitest';
import { ecosystemsWith, languageOf } from '@/runner/ecosystems';
import { guardPattern, guardsOf } from '@/runner/ecosystems/all-guards';

/** Those of the engine's own patterns, with which the ecosystems' are joined. */
const FLAGS = {
  declaresTests: 'm',
  declaresExports: 'm',
  assertionLine: 'i',
  testsInSource: 'gm',
  nothingChecked: 'i',
  runnerNames: 'i',
  loggers: 'i',
};
const ORDINARY = 'total = price * count';

describe.each(ecosystemsWith('guards'))('$name', ({ guards }) => {
  const patterns = Object.entries(guards).filter(([, value]) => value instanceof RegExp);

  it('is the only one to claim its extensions', () => {
    expect(guards.extensions).not.toEqual([]);
    for (const extension of guards.extensions) expect(guardsOf(`src/a${extension}`)).toBe(guards);
  });

  it('has patterns that can be joined with the others, and that leave ordinary text alone', () => {
    const unfit = patterns.filter(
      ([name, { flags, source }]) =>
        flags !== (FLAGS[name] ?? '') ||
        /\\[1-9]/.test(source) ||
        ['', ORDINARY].some((text) => guardPattern(name).test(text)),
    );
    expect(unfit).toEqual([]);
  });

  it('has signs whose matches can be counted, and that ordinary code does not show', () => {
    const signs = Object.values(guards.signs ?? {}).flat();
    expect(signs.filter((sign) => !sign.global || ORDINARY.search(sign) !== -1)).toEqual([]);
  });

  it('takes no source file for a control', () => {
    const file = { path: `src/cart${guards.extensions[0]}`, status: 'modified', before: '', after: ORDINARY };
    expect(Object.values(guards.controlFiles ?? {}).filter((files) => files.test(file.path))).toEqual([]);
    expect(guards.controlOf?.(file, { commandLines: ['make test'], hasTypecheck: true }) ?? null).toBeNull();
    expect(guards.restoreControls?.(file, ['make test']) ?? null).toBeNull();
  });

  if (guards.scripts) {
    it('finds no scripts in a broken manifest', () => {
      expect(guards.scripts.read('{ broken').commands).toEqual({});
    });
  }

  if (guards.tree) {
    it('has the grammar that reading its trees needs', () => {
      expect(languageOf('repair', `a${guards.extensions[0]}`)?.grammar).toBeDefined();
    });
  }
});
