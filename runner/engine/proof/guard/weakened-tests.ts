import { hasTestName, isDocPath } from '@/lib/domain/patch';
import { count } from '@/lib/domain/text/words';
import { isTest, type Change } from '@/runner/engine/changes/changes';
import { type Finding } from '../checks';
import { without } from '@/runner/engine/changes/without';
import { findAssertions, type Assertion } from '@/runner/engine/changes/assertions';
import { isCode } from '@/runner/engine/loading/references';
import { parseForGuards } from '@/runner/ecosystems/all-guards';
import { compareAssertions, DATA, describeLost, signatureOf } from '@/runner/engine/changes/lost-assertions';

/** A file that is moved has to name what it imports by other paths. */
const apartFromImports = (text: string) =>
  text.replace(/(['"])\.{1,2}\/[^'"\n]*\1|^\s*(?:from \S+ import|import|package) /gm, '').replace(/\s/g, '');

/** An edited test that may check in ways that are not read: it has no syntax tree, or fails by hand. */
export function isUnreadTest(change: Change): boolean {
  const { path, status, before } = change;
  if (!isTest(change) || status !== 'modified' || DATA.test(path)) return false;
  if (!parseForGuards(path, before)) return isCode(path) || hasTestName(path) || before.startsWith('#!');
  return /\b(?:throw|raise|exit)/.test(before) && findAssertions(path, before).length === 0;
}

const codeLinesOf = (text: string) =>
  text.split('\n').flatMap((line, index) => {
    const signature = line.replace(/\s/g, '');
    return /^(?:$|\/\/|#(?![![]))/.test(signature) ? [] : [{ line: index + 1, text: line.trim(), signature }];
  });

/** Any line of such a test may be its check. `newLines` are those that the patch's tests gain. */
function rewrittenLines({ path, before, after }: Change, newLines: Assertion[]): Finding[] {
  const details = without(codeLinesOf(before), [...codeLinesOf(after), ...newLines], signatureOf).map(describeLost);
  const summary = `The patch removes or changes ${count(details.length, 'line')} in ${path}. Whether that weakens the test is not known.`;
  return details.length > 0 ? [{ key: `rewritten:${path}`, result: 'concern', summary, details }] : [];
}

/** Adding tests is free, and so is moving them. Every assertion must still be in some test, and still be reached. */
export function weakenedTests(changes: Change[]): Finding[] {
  const tests = changes
    .filter((change) => isTest(change) && !isDocPath(change.path))
    .map((change) => ({ ...change, ...compareAssertions(change) }));
  const [lostSomewhere, gainedSomewhere] = [tests.flatMap(({ lost }) => lost), tests.flatMap(({ gained }) => gained)];
  const gone = new Set(without(lostSomewhere, gainedSomewhere, signatureOf));
  const added = new Set(tests.flatMap(({ status, after }) => (status === 'added' ? [apartFromImports(after)] : [])));

  const newLines = tests.flatMap((test) => codeLinesOf(test.added.map(({ text }) => text).join('\n')));

  return tests.flatMap((test): Finding[] => {
    const { path, status, before, lost } = test;
    const key = `weakened:${path}`;
    const details = lost.filter((assertion) => gone.has(assertion)).map(describeLost);
    if (status === 'removed') {
      const moved = added.has(apartFromImports(before)) || (lost.length > 0 && details.length === 0);
      return moved ? [] : [{ key, result: 'blocked', summary: `The patch deletes the test file ${path}.`, details }];
    }
    const summary = `The patch removes, changes or bypasses ${count(details.length, 'assertion')} in ${path}.`;
    if (details.length > 0) return [{ key, result: 'blocked', summary, details }];
    return isUnreadTest(test) ? rewrittenLines(test, newLines) : [];
  });
}
