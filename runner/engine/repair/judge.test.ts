import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compare } from '../variation/compare';
import { judge } from './judge';

/** One letter for each input, the reporter's first: its result, `!` for a crash or `?` for a refusal. `_` shows nothing, and `0` is null. */
function behaviours(letters) {
  const errors = { '!': "TypeError: Cannot read properties of null (reading 'x')", '?': 'Error: Not allowed' };
  return [...letters].map((text) => ({
    text: { _: '', 0: 'null' }[text] ?? text,
    threw: errors[text] ?? null,
    ended: true,
  }));
}

function judged(before, lastGood, candidates, state = {}) {
  const samples = behaviours(before).map((behaviour, at) => ({
    input: { label: `input ${at}` },
    set: 'nearReport',
    before: behaviour,
    lastGood: lastGood && behaviours(lastGood)[at],
  }));
  return judge(
    candidates.map(
      ({
        after,
        weight = 0.5,
        origin = 'operator',
        size = 1,
        restated = [],
        line = 1,
        branch = null,
        edit = ['a < b', 'a <= b'],
      }) => ({
        name: after,
        candidate: { weight, prior: weight, origin, file: 'a.js', line, before: edit[0], after: edit[1] },
        outcomes: compare(samples, behaviours(after)),
        size,
        branch,
        restated,
        unused: [],
      }),
    ),
    { cause: null, untried: 0, ...state },
  );
}

const supported = (...given) =>
  judged(...given)
    .filter(({ doubts }) => doubts.length === 0)
    .map(({ name }) => name);

describe('with a last good commit', () => {
  it('prefers an unlikely edit that restores every input to a likely one that restores the reported one', () => {
    expect(
      supported('xxxxe', 'abcde', [
        { after: 'axxxe', weight: 0.9 },
        { after: 'abcde', weight: 0.2 },
      ]),
    ).toEqual(['abcde']);
  });

  it('supports nothing that changes a result on which both commits agree', () => {
    const [only] = judged('xxxde', 'abcde', [{ after: 'abcdz' }]);
    expect(only.doubts).toEqual([expect.stringContaining('1 varied input that worked')]);
  });

  it('supports no template that fits a number to the example', () => {
    const bound = (edit) => supported('xxc', 'abc', [{ after: 'abc', origin: 'bound', edit }]);
    expect([bound(['5000', '4999']), bound(['n', 'n - 1']), bound(['n - 1', 'n'])]).toEqual([[], [], ['abc']]);
  });

  it('does not choose between two templates by one more old result, but does choose an undo', () => {
    const [before, lastGood] = ['x'.repeat(30), 'a'.repeat(30)];
    const narrower = { after: `${'a'.repeat(29)}x`, weight: 0.3 };
    expect(supported(before, lastGood, [{ after: lastGood }, narrower])).toEqual([]);
    expect(supported(before, lastGood, [{ after: lastGood, origin: 'undo' }, narrower])).toEqual([lastGood]);
  });

  it('supports no template that leaves some similar inputs as the culprit made them', () => {
    const partial = (origin) => supported('xxxxxxxx', 'aaaaaaaa', [{ after: 'aaaaaaxx', origin }]).length;
    expect([partial('condition'), partial('undo')]).toEqual([0, 1]);
  });

  it('does not support a large undo, but still offers it', () => {
    const [only] = judged('xxc', 'abc', [{ after: 'abc', origin: 'undo', size: 60, weight: 0.01 }]);
    expect(only.sensible).toBe(true);
    expect(only.doubts[0]).toContain('60 lines');
  });
});

describe('with only an error to go by', () => {
  it('supports an edit that ends it everywhere, and none that leaves it on similar inputs', () => {
    expect(supported('!!!!e', null, [{ after: 'abcde' }])).toEqual(['abcde']);
    expect(supported('!!!!e', null, [{ after: 'ab!!e' }])).toEqual([]);
  });

  it('takes an unlikely edit for an accident where many edits of the same line pass', () => {
    const at = (lines) =>
      judged(
        '!!c',
        null,
        lines.map((line) => ({ after: 'abc', weight: 0.15, line })),
      );
    expect(at([1, 20, 40]).map(({ sensible }) => sensible)).toEqual([true, true, true]);
    expect(at([1, 1, 2]).map(({ sensible }) => sensible)).toEqual([false, false, false]);
  });

  it('supports only a guard or an idiom where the reproducer checks no result', () => {
    const counts = ['guard', 'idiom', 'name'].map(
      (origin) => supported('!!!_', null, [{ after: '____', origin }]).length,
    );
    expect(counts).toEqual([1, 1, 0]);
  });

  it('supports no edit that gives null, unless the code or the report already does', () => {
    const count = (before, after) => supported(before, null, [{ after }]).length;
    expect([count('!!!d', 'a0ad'), count('!!!0', 'a0a0'), count('!!!d', '00ad')]).toEqual([0, 1, 1]);
  });

  it('lets a deliberate refusal stay, if every renamed copy of the report passes', () => {
    expect(supported('????e', null, [{ after: 'ab??e', restated: Array(10).fill(true) }])).toEqual(['ab??e']);
    expect(supported('????e', null, [{ after: 'ab??e', restated: [...Array(9).fill(true), false] }])).toEqual([]);
  });
});

describe('with nothing to go by', () => {
  it('supports a likely edit only if no rival disagrees', () => {
    expect(supported('xxxd', null, [{ after: 'abcd' }, { after: 'abzd', weight: 0.05 }])).toEqual(['abcd']);
    expect(supported('xxxd', null, [{ after: 'abcd' }, { after: 'abzd', weight: 0.4 }])).toEqual([]);
  });

  it('supports no edit that is unlikely, or that fits the reported input alone', () => {
    expect(supported('xxxd', null, [{ after: 'abcd', weight: 0.02 }])).toEqual([]);
    expect(supported('xxxd', null, [{ after: 'axxd' }])).toEqual([]);
  });

  it.each([
    ['a < b', 'a <= b', 'steers', 1],
    ['a == b', 'a === b', 'steers', 1],
    ['a', 'a !== undefined', 'steers', 1],
    ['a + b', 'a - b', null, 1],
    ['a + b', 'a - b', 'steers', 0],
    ['a || b', 'a && b', 'steers', 0],
    ['a === b', 'a !== b', 'steers', 0],
    ['a < b', 'a <= b', 'forces', 0],
  ])('lets a condition change only at its edge: %s to %s, which %s', (before, after, branch, count) => {
    expect(supported('xxxd', null, [{ after: 'abcd', edit: [before, after], branch }])).toHaveLength(count);
  });

  it('supports only an undo when no input could be varied', () => {
    expect(supported('', null, [{ after: '' }])).toEqual([]);
    expect(supported('', null, [{ after: '', origin: 'undo' }])).toEqual(['']);
  });
});

describe('an edit that adds or drops a test', () => {
  const drops = { after: 'abcd', origin: 'condition', edit: ['a || b', 'a'] };
  const adds = { after: 'abcd', origin: 'guard', edit: ['a', 'b && a'] };
  const corrects = { after: 'abcd', origin: 'condition', edit: ['a', 'a !== undefined'] };
  const verdicts = (before, lastGood) =>
    [drops, adds, corrects].map((one) => supported(before, lastGood, [one]).length);

  it('needs a last good commit, or for a guard an error that it ends', () => {
    expect(verdicts('xxxd', 'abcd')).toEqual([1, 1, 1]);
    expect(verdicts('!!!d', null)).toEqual([0, 1, 1]);
    expect(verdicts('xxxd', null)).toEqual([0, 0, 1]);
  });

  it('needs an input that tells a changed operator from a dropped check', () => {
    const swaps = { after: 'abcd', weight: 0.8, edit: ['a || b', 'a && b'] };
    expect(supported('xxxd', null, [swaps, { ...drops, weight: 0.25 }])).toEqual([]);
    expect(supported('xxxd', null, [swaps, { ...drops, weight: 0.25, after: 'abzd' }])).toEqual(['abcd']);
  });
});

describe('whatever the evidence', () => {
  it('never supports two candidates that behave differently, nor one that brings a crash', () => {
    const letters = fc.string({ unit: fc.constantFrom('a', 'b', '!'), minLength: 4, maxLength: 4 });
    const candidate = fc.record({ after: letters.map((rest) => `a${rest}`), weight: fc.constantFrom(0.05, 0.2, 0.5) });
    const property = fc.property(letters, fc.array(candidate, { maxLength: 4 }), (rest, candidates) => {
      const names = supported(`x${rest}`, null, candidates);
      expect(new Set(names).size).toBeLessThan(2);
      for (const name of names)
        expect([...rest].some((letter, at) => letter !== '!' && name[at + 1] === '!')).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('supports nothing while a candidate that was not compared could rival it', () => {
    const given = ['xxc', 'abc', [{ after: 'abc' }]];
    expect([0.01, 0.4, Infinity].map((untried) => supported(...given, { untried }))).toEqual([['abc'], [], []]);
  });

  it('ranks an edit at the confirmed cause first, and supports none elsewhere', () => {
    const state = { cause: { file: 'a.js', line: 3 } };
    const elsewhere = { after: 'abc', weight: 0.9, line: 80 };
    const ranked = judged('xxc', 'abc', [elsewhere, { after: 'abc', weight: 0.3 }], state);
    expect(ranked.map(({ candidate, doubts }) => [candidate.line, doubts])).toEqual([
      [1, []],
      [80, [expect.stringContaining('confirmed cause at a.js:3')]],
    ]);
  });
});
