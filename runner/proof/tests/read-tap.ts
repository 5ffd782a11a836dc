import { stripVTControlCharacters } from 'node:util';
import { joinNames, type Report, type Reported } from './types';

const POINT = /^(not )?ok(?: (\d+))?(?: (?:- )?(.*))?$/;
const PLAN = /^1\.\.\d+/;
const VERSION = /^TAP version \d+/;
/** Comments that sum up a run, where any other names the assertions that follow it. */
const SUMMARY = /^# (?:tests|pass|fail|ok|skip|todo|suites|cancelled|duration_ms)\b *[\d.]*$/;

/** One stream for each program of a chained command. */
export const splitTap = (text: string) => text.split(/^(?=TAP version \d)/m);

function readPoint(line: string, group: string): Reported | null {
  const match = POINT.exec(line);
  if (!match) return null;
  // What follows a "#" is a directive or a duration, and no part of the name.
  const [description = '', ...notes] = ` ${match[3] ?? ''}`.replace(/ \{$/, '').split(/ # ?/);
  const skipped = notes.some((note) => /^(?:skip|todo)/i.test(note));
  return {
    file: null,
    name: joinNames([group, description.trim().replaceAll('\\#', '#') || 'unnamed']),
    status: skipped ? 'skipped' : match[1] ? 'failed' : 'passed',
  };
}

/** Reads TAP 12 to 14, subtests included. Null for output that has neither a version nor a plan. */
export function readTap(text: string): Report | null {
  const lines = stripVTControlCharacters(text).split(/\r?\n/);
  if (!lines.some((line) => VERSION.test(line) || PLAN.test(line))) return null;
  const points: { test: Reported; depth: number }[] = [];
  let group = '';
  let yamlIndent: number | null = null;
  let afterPoint = false;
  let afterFailure = false;
  for (const raw of lines) {
    const line = raw.trim();
    const depth = raw.length - raw.trimStart().length;
    if (yamlIndent !== null && (depth >= yamlIndent || line === '')) {
      if (line === '...' && depth === yamlIndent) yamlIndent = null;
      continue;
    }
    yamlIndent = afterPoint && line === '---' ? depth : null;
    const test = readPoint(line, depth === 0 ? group : '');
    afterPoint = test !== null;
    if (test) {
      // Subtests come before the point that names them.
      for (const inner of points.slice(points.findLastIndex((point) => point.depth <= depth) + 1)) {
        inner.test.name = joinNames([test.name, inner.test.name]);
      }
      points.push({ test, depth });
    }
    // Comments straight after a failure explain it. Taking them for a heading would rename the tests that follow.
    if (!line.startsWith('#')) afterFailure = test?.status === 'failed';
    else if (line.startsWith('# Subtest')) group = '';
    else if (depth === 0 && !afterFailure && !SUMMARY.test(line)) group = line.slice(1).trim();
  }
  return { runner: 'TAP', tests: points.map(({ test }) => test) };
}
