import { runInNewContext } from 'node:vm';
import assert from 'node:assert';
import { expect, it } from 'vitest';
import { readProgram } from './program';

function holds(code: string): boolean {
  try {
    runInNewContext(readProgram(code).source, { assert });
    return true;
  } catch (error) {
    if (error instanceof assert.AssertionError) return false;
    throw error;
  }
}

it.each([
  ['expect(0.3).toBeCloseTo(0.1 + 0.2)', true],
  ['expect(-0.1).toBeCloseTo(0.1 + 0.2)', false],
  ['expect(0.301).toBeCloseTo(0.3)', true],
  ['expect(0.301).toBeCloseTo(0.3, 5)', false],
  ['expect(0.32).toBeCloseTo(0.3, 1)', true],
  ['expect(5).toBeGreaterThan(null ?? 9)', false],
  ['expect(5).toBeLessThan(0 || 9)', true],
])('keeps the meaning of %s', (code, wanted) => expect(holds(code)).toBe(wanted));
