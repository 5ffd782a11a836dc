import { parsePatch } from '../patch';
import type { RecordedCheck } from './proof';
import type { InvestigatorKind } from '../vocabulary';

function isInside(path: string, folder: string): boolean {
  const prefix = folder.endsWith('/') ? folder : `${folder}/`;
  return prefix === './' || `${path}/`.startsWith(prefix);
}

/**
 * Where `.rp.yml` names folders for tests, a fix must change a file in one. A person or an agent can be sent back to
 * write a test. The built-in investigator has tried already, so its fix only gets a concern.
 */
export function checkTestFolders(patch: string, folders: string[], author: InvestigatorKind): RecordedCheck | null {
  const hasTest = parsePatch(patch).some(({ path }) => folders.some((folder) => isInside(path, folder)));
  if (folders.length === 0 || hasTest) return null;
  const isBuiltin = author === 'builtin';
  return {
    key: 'regression_test:folder',
    rule: 'regression_test',
    result: isBuiltin ? 'concern' : 'blocked',
    summary: `The patch changes no test in ${folders.join(' or ')}, which .rp.yml asks of every fix.`,
    details: isBuiltin ? ['No new test there was seen to fail by this bug under the test command.'] : [],
    runIds: [],
  };
}
