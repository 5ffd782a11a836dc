import { isDocPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/text/words';
import { isTest, type Change } from '@/runner/engine/changes/changes';
import { type Finding } from '../checks';
import { surplus } from '@/runner/engine/changes/surplus';
import { compareAssertions, describeLost, signatureOf } from '@/runner/engine/changes/lost-assertions';

/** A file that is moved has to name what it imports by other paths. */
const apartFromImports = (text: string) =>
  text.replace(/(['"])\.{1,2}\/[^'"\n]*\1|^\s*(?:from \S+ import|import|package) /gm, '').replace(/\s/g, '');

/** Adding tests is free, and so is moving them. Every assertion must still be in some test, and still be reached. */
export function weakenedTests(changes: Change[]): Finding[] {
  const tests = changes
    .filter((change) => isTest(change) && !isDocPath(change.path))
    .map((change) => ({ ...change, ...compareAssertions(change) }));
  const [lostSomewhere, gainedSomewhere] = [tests.flatMap(({ lost }) => lost), tests.flatMap(({ gained }) => gained)];
  const gone = new Set(surplus(lostSomewhere, gainedSomewhere, signatureOf));
  const added = new Set(tests.flatMap(({ status, after }) => (status === 'added' ? [apartFromImports(after)] : [])));

  return tests.flatMap(({ path, status, before, lost }): Finding[] => {
    const key = `weakened:${path}`;
    const details = lost.filter((assertion) => gone.has(assertion)).map(describeLost);
    if (status === 'removed') {
      const moved = added.has(apartFromImports(before)) || (lost.length > 0 && details.length === 0);
      return moved ? [] : [{ key, result: 'blocked', summary: `The patch deletes the test file ${path}.`, details }];
    }
    const summary = `The patch removes, changes or bypasses ${count(details.length, 'assertion')} in ${path}.`;
    return details.length > 0 ? [{ key, result: 'blocked', summary, details }] : [];
  });
}
