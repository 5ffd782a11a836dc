import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { differsInOneWay } from './former-value';
import { compareParts, partSpelled } from './parts';

const numberValue = (n: number): Value => ({ type: 'number', views: { value: `${n}`, shown: `${n}`, text: `${n}` } });

function recordValue(record: Record<string, number>): Value {
  const entries = Object.entries(record).sort();
  const source = `{ ${entries.map(([key, n]) => `${key}: ${n}`).join(', ')} }`;
  const parts = entries.map(([key, n]) => ({ key, access: `.${key}`, value: numberValue(n) }));
  return { type: 'collection', views: { value: source, shown: source }, parts };
}

const records = fc.record({ a: fc.nat(99), b: fc.nat(99), c: fc.nat(99), d: fc.nat(99) });
const someKeys = fc.subarray(['a', 'b', 'c', 'd'], { minLength: 1, maxLength: 3 });
const only = (record, keys, plus = 0) => Object.fromEntries(keys.map((key) => [key, record[key] + plus]));
const holds = ({ parts, expectation }, record) =>
  [JSON.parse(expectation.literal)].flat().every((wanted, at) => record[parts[at].slice(1)] === wanted);

describe('some fields of a value', () => {
  it('are found in it only if all of them are as it has them', () => {
    fc.assert(
      fc.property(records, someKeys, (record, keys) => {
        const wrong = { ...only(record, keys), ...only(record, keys.slice(-1), 1) };
        expect(partSpelled(recordValue(only(record, keys)), recordValue(record))).toBeDefined();
        expect(partSpelled(recordValue(wrong), recordValue(record))).toBeUndefined();
      }),
      { seed: 13 },
    );
  });

  it('give a check that fails now, holds for what was seen, and passes whatever becomes of the other fields', () => {
    fc.assert(
      fc.property(records, records, someKeys, (record, later, keys) => {
        const asSeen = { seen: recordValue(only(record, keys)), noun: null };
        const { wanted, seen } = compareParts(recordValue(only(record, keys, 1)), recordValue(record), asSeen);
        const fixed = { ...later, ...only(record, keys, 1) };
        expect([holds(wanted, record), holds(seen, record), holds(wanted, fixed)]).toEqual([false, true, true]);
      }),
      { seed: 13 },
    );
  });
});

it("a good release's value is taken only if one field has changed since", () => {
  fc.assert(
    fc.property(someKeys, fc.integer({ min: 100, max: 999 }), (keys, change) => {
      const former = { a: 1, b: 2, c: 3, d: 4 };
      const now = { ...former, ...only(former, keys, change) };
      expect(differsInOneWay(recordValue(former), recordValue(now))).toBe(keys.length === 1);
    }),
    { seed: 13 },
  );
});
