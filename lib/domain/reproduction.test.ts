import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { cleanScript, scriptForCommand } from './reproducer-script';
import { passesNeeded, readExecution, reproductionVerdict } from './reproduction';

function readingOf(script, reportText = '') {
  const { status, signal, stdout, stderr } = spawnSync('sh', ['-c', script], { encoding: 'utf8' });
  return readExecution({ exitCode: status, signal, timedOut: false, output: stdout + stderr }, reportText).reading;
}

describe('one run of a reproducer', () => {
  it.each([
    ['exit 0', 'absent'],
    ['exit 1', 'present'],
    [`node -e "require('assert').equal(1, 2)"`, 'present'],
    [`node -e "JSON.parse('{')"`, 'present'],
    ['exit 3', 'broken'],
    [String.raw`printf '\033[31mNo test files found\033[0m\n'; exit 1`, 'broken'],
    ['kill -9 $$', 'broken'],
    ['no-such-command || exit 1', 'broken'],
    [`node -e "require('no-such-module')"`, 'broken'],
    [`echo 'let = = 1' | node -`, 'broken'],
    [`node -e "misspelt()"`, 'broken'],
    [`python3 -c 'import no_such_module'`, 'broken'],
    [`python3 -c 'def ('`, 'broken'],
  ])('%s is %s', (script, reading) => {
    expect(readingOf(script)).toBe(reading);
  });

  it('takes a missing module for the bug when the report quotes that error', () => {
    expect(readingOf(`node -e "require('left-out')"`, "It fails with Cannot find module 'left-out'")).toBe('present');
  });
});

describe('a supplied reproducer', () => {
  it.each([
    ['exit 101 # as cargo test does', 'present'],
    ['$ true', 'absent'],
    ['no-such-command', 'broken'],
  ])('as the command %j is %s', (command, reading) => {
    expect(readingOf(scriptForCommand(command))).toBe(reading);
  });

  it('loses its byte-order mark, its code fence and its carriage returns', () => {
    expect(cleanScript('\uFEFF```sh\r\n#!/bin/sh\r\nexit 1\r\n```\r\n')).toBe('#!/bin/sh\nexit 1\n');
  });
});

it.each([
  ['present present present', 'reproduced'],
  ['present absent present', 'intermittent'],
  ['absent absent absent', 'not_reproduced'],
  ['present present broken', 'broken'],
  ['present present', 'broken'],
])('the runs "%s" are %s', (readings, verdict) => {
  expect(reproductionVerdict(readings.split(' '))).toBe(verdict);
});

it('asks for enough passes that an intermittent bug gets through less than once in a hundred', () => {
  const frequencies = fc
    .integer({ min: 3, max: 30 })
    .chain((total) => fc.record({ total: fc.constant(total), failures: fc.integer({ min: 1, max: total - 1 }) }));
  const unlikely = (seen) => (1 - seen.failures / seen.total) ** passesNeeded(seen) < 0.01;
  fc.assert(fc.property(frequencies, unlikely), { seed: 1, numRuns: 500 });
});
