import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { javascriptRepair } from '../ecosystems/node/repair';
import { pythonRepair } from '../ecosystems/python/repair';
import { applyEdits, narrow } from './edit';
import { findProgram } from '../ecosystems/kit/reproduce/program';

describe('edits', () => {
  it('are applied by their original offsets, whatever their order', () => {
    const splices = [
      { start: 4, end: 5, text: '' },
      { start: 0, end: 1, text: 'long' },
      { start: 2, end: 2, text: '+' },
    ];
    expect(applyEdits('abcde', splices)).toBe('longb+cd');
  });

  it('are refused when they overlap', () => {
    const splices = [0, 1].map((start) => ({ start, end: 3, text: '' }));
    expect(() => applyEdits('abcde', splices)).toThrow(/overlap/);
  });

  it('give the same text when narrowed, and touch no more of it', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 6 });
    const property = fc.property(text, text, text, text, (head, old, tail, replacement) => {
      const source = head + old + tail;
      const narrowed = narrow(source, { start: head.length, end: head.length + old.length, text: replacement });
      expect(applyEdits(source, [narrowed])).toBe(head + replacement + tail);
      if (narrowed.text && narrowed.end > narrowed.start) expect(narrowed.text[0]).not.toBe(source[narrowed.start]);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('the program inside a reproducer', () => {
  const find = (script) => findProgram(script, [javascriptRepair, pythonRepair]);

  it.each([
    ["node - <<'JS' || exit 1", javascriptRepair],
    ['cd app && TZ=UTC node --input-type=module <<"JS"', javascriptRepair],
    ["PYTHONPATH=src python3 - <<'JS'", pythonRepair],
  ])('is found after %s, and can be replaced', (command, language) => {
    const program = find(`#!/bin/sh\n${command}\nfirst\nsecond\nJS\n`);
    expect(program).toMatchObject({ language, source: 'first\nsecond' });
    expect(program.scriptWith('other')).toBe(`#!/bin/sh\n${command}\nother\nJS\n`);
  });

  it.each([
    ['the shell would expand it', 'node - <<JS\ncode\nJS\n'],
    ['more commands follow', "node - <<'JS'\ncode\nJS\ngrep -q x out\n"],
    ['it is data for another command', "cat > input <<'JS'\ncode\nJS\n"],
    ['it never ends', "node - <<'JS'\ncode\n"],
    ['there is none', 'npm test\n'],
  ])('is not found when %s', (_, script) => {
    expect(find(script)).toBeNull();
  });
});
