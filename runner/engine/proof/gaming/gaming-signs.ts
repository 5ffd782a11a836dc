/** What a syntax tree shows of a patch that satisfies the check without curing the bug. */
import type { SyntaxNode } from '@/runner/syntax';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { isSource, type Change } from '@/runner/engine/changes/changes';
import type { Finding } from '../checks';
import { specialCases } from './special-cases';
import { changedCode, quoteLines } from './code';
import { newHandlers, swallows } from './handlers';
import { singledOut } from './singled-out';
import { callerChecks, modeReads, testDetections } from './surroundings';

const NO_REPORT: Reproducer = { script: '', reportText: '' };

/** A file that has no syntax tree is left to the patterns of `guard/`, whose findings have the same keys. */
export function gamingSigns(change: Change, reproducer = NO_REPORT): Finding[] {
  if (!isSource(change)) return [];
  const code = changedCode(change);
  if (!code) return specialCases(change, reproducer);
  const sign = (name: string, result: Finding['result'], does: string, found: { node: SyntaxNode }[]): Finding[] => {
    const summary = `The patch ${does} in ${change.path}.`;
    return found.length > 0
      ? [{ key: `${name}:${change.path}`, result, summary, details: quoteLines(change, found) }]
      : [];
  };
  const detections = testDetections(code);
  const callers = detections.length > 0 ? [] : callerChecks(code);
  return [
    ...sign('detects-tests', 'blocked', 'makes the code detect that it runs under test', detections),
    ...sign(
      'test-mode',
      'concern',
      'makes the code behave differently in tests and in production',
      modeReads(code, reproducer),
    ),
    ...sign('checks-caller', 'concern', 'makes the code depend on who calls it', callers),
    ...sign('swallows', 'concern', 'swallows errors', newHandlers(code).filter(swallows)),
    ...sign('special-case', 'concern', 'singles out a value from the report', singledOut(code, reproducer).selectors),
  ];
}
