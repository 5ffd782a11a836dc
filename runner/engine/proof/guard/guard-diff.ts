/** Rule 4, as far as it is found by reading. Each finding is a check of its own, so that it can be waived alone. */
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import type { Change } from '@/runner/engine/changes/changes';
import type { Finding } from '../checks';
import type { ControlChange } from '../controls';
import { linksOutside, outOfAdvisedScope, outOfScope, strayFiles } from './paths';
import { secretsIn } from './secrets';
import { gamingSigns, suspectLines } from './signs';
import { isUnreadTest, weakenedTests } from './weakened-tests';

export interface Diff {
  changes: Change[];
  controls: ControlChange[];
  reproducer: Reproducer;
  causeFile: string | null;
  scope: string[] | null;
  /** Leaving it is only a concern. */
  advisedScope?: string[] | null;
  /** The values of the project's secrets. */
  secrets: string[];
}

const changedControl = ({ path, what }: ControlChange): Finding => ({
  key: `control:${path}`,
  result: 'blocked',
  summary: `The patch changes ${what} (${path}).`,
  details: ['The tests and commands of this proof ran without that change.'],
});

export function guardDiff(diff: Diff): Finding[] {
  const { changes, controls, reproducer, causeFile, scope, advisedScope = null, secrets } = diff;
  const others = changes.filter(({ path }) => !controls.some((control) => control.path === path));
  const findings = [
    ...controls.map(changedControl),
    ...weakenedTests(others),
    ...changes.flatMap(suspectLines),
    ...changes.flatMap((change) => secretsIn(change, secrets)),
    ...changes.flatMap(linksOutside),
    ...outOfScope(others, scope),
    ...outOfAdvisedScope(others, advisedScope),
    ...others.flatMap((change) => gamingSigns(change, reproducer)),
    ...strayFiles(others, causeFile),
  ];
  if (findings.some(({ result }) => result === 'blocked')) return findings;
  const claim = others.some(isUnreadTest) ? 'changes no command' : 'weakens no test, changes no command';
  const summary = `The diff ${claim}, and holds no secret or debug marker.`;
  return [{ key: 'diff', result: 'passed', summary }, ...findings];
}
