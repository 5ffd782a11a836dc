import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { cleanScript, scriptForCommand } from './reproducer-script';
import { readExecution } from './read-execution';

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
