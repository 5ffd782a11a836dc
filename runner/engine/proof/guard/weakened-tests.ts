import { isDocPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/words';
import { isTest, type Change } from '../changes';
import { surplus, type Finding } from '../checks';
import { findAssertions, type Assertion } from './assertions';

/** Whether changed data hides a failure shows when the old data is run against the fix. */
const DATA = /\.(?:json|ya?ml|txt|csv|html?|xml|snap)$/;

const signatureOf = ({ signature }: Assertion) => signature;

type Rewrite = Pick<Change, 'path' | 'before' | 'after'>;

function compareAssertions({ path, before, after }: Rewrite): { lost: Assertion[]; gained: Assertion[] } {
  const [old = [], next = []] = DATA.test(path) ? [] : [before, after].map((text) => findAssertions(path, text));
  return { lost: surplus(old, next, signatureOf), gained: surplus(next, old, signatureOf) };
}

/** The assertions that a file had and has no longer, or no longer reaches. */
export const lostAssertions = (change: Rewrite) => compareAssertions(change).lost;

export const describeLost = ({ line, text }: Assertion) => `Line ${line} was: ${text}`;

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
