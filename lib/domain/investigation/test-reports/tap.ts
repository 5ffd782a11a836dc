import { withoutEscapes } from '@/lib/domain/text/clean-log';
import type { TestStatus } from './status';

export interface TapPoint {
  /** Its parents' names or its heading, and then its own. */
  names: string[];
  status: TestStatus;
  hasFailedSubtest: boolean;
  /** The lines of its YAML block, or the comments straight after its failure. */
  notes: string[];
}

/** A log that was copied from a web page has no-break spaces. */
const POINT = /^(not\p{Zs})?ok(?:\p{Zs}(\d+))?(?:\p{Zs}(?:-\p{Zs})?(.*))?$/u;
const PLAN = /^1\.\.\d+/;
const VERSION = /^TAP version \d+\s*$/;
/** Comments that sum up a run, where any other names the assertions that follow it. */
const SUMMARY = /^# (?:tests|pass|fail|ok|skip|todo|suites|cancelled|duration_ms)\b *[\d.]*$/;

function readPoint(line: string, heading: string): TapPoint | null {
  const match = POINT.exec(line);
  if (!match) return null;
  // What follows a "#" is a directive or a duration, and no part of the name.
  const [description = '', ...directives] = ` ${match[3] ?? ''}`.replace(/ \{$/, '').split(/\p{Zs}#\p{Zs}?/u);
  const skipped = directives.some((directive) => /^(?:skip|todo)/i.test(directive));
  return {
    names: [heading, description.trim().replaceAll('\\#', '#') || 'unnamed'].filter(Boolean),
    status: skipped ? 'skipped' : match[1] ? 'failed' : 'passed',
    hasFailedSubtest: false,
    notes: [],
  };
}

/** Subtests come before the point that names them, or after it in braces. */
class Nesting {
  readonly entries: { point: TapPoint; depth: number }[] = [];
  private readonly openBraces: number[] = [];

  add(point: TapPoint, depth: number, opensBrace: boolean): void {
    const siblingsEnd = this.entries.findLastIndex((entry) => entry.depth <= depth) + 1;
    this.adopt(point, siblingsEnd, depth);
    if (opensBrace) this.openBraces.push(this.entries.length);
    this.entries.push({ point, depth });
  }

  closeBrace(): void {
    const at = this.openBraces.pop() ?? -1;
    const parent = this.entries[at];
    if (parent) this.adopt(parent.point, at + 1, parent.depth);
  }

  /** Adopted points take their parent's depth, so that its next sibling leaves them alone. */
  private adopt(parent: TapPoint, from: number, depth: number): void {
    for (const inner of this.entries.slice(from)) {
      inner.point.names.unshift(...parent.names);
      inner.depth = depth;
      parent.hasFailedSubtest ||= inner.point.status === 'failed';
    }
  }
}

/**
 * Reads TAP 12 to 14, subtests included. Null for output that has neither a version nor a plan. `tap-parser` would stop
 * at the first of several streams in a log, and leave out the headings that tell tape's assertions apart.
 */
export function tapPoints(text: string): TapPoint[] | null {
  const lines = withoutEscapes(text).split(/\r?\n/);
  if (!lines.some((line) => VERSION.test(line) || PLAN.test(line))) return null;
  const nesting = new Nesting();
  let heading = '';
  let yaml: { indent: number; of: TapPoint } | null = null;
  /** The point that only comments have followed so far. */
  let latest: TapPoint | null = null;
  for (const raw of lines) {
    const line = raw.trim();
    const depth = raw.length - raw.trimStart().length;
    if (yaml && (depth >= yaml.indent || line === '')) {
      if (line === '...' && depth === yaml.indent) yaml = null;
      else yaml.of.notes.push(raw.slice(yaml.indent));
      continue;
    }
    yaml = latest && line === '---' ? { indent: depth, of: latest } : null;
    if (!line.startsWith('#')) {
      latest = readPoint(line, depth === 0 ? heading : '');
      if (latest) nesting.add(latest, depth, line.endsWith(' {'));
      else if (line === '}') nesting.closeBrace();
    } else if (line.startsWith('# Subtest')) heading = '';
    // Taking a failure's explanation for a heading would rename the tests that follow.
    else if (latest?.status === 'failed') latest.notes.push(line.replace(/^# ?/, ''));
    else if (depth === 0 && !SUMMARY.test(line)) heading = line.slice(1).trim();
  }
  return nesting.entries.map(({ point }) => point);
}
