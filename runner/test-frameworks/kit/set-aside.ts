import { posix } from 'node:path';
import { isTestPath } from '@/lib/domain/patch';
import { quote } from '@/runner/sandbox/shell';
import type { TestFramework } from '../test-framework';

const LOADS_RUNNER = /(?:require\(|from )['"](?:tap|tape|ava|node:test)['"]/;
const IS_HELPER = /\bexports\b|^export /m;
/** More paths might not fit on a command line. */
const MAX_FILES = 500;

/** For a runner that loads every test file whatever its filter says: the other files are renamed while it runs. */
export const settingOthersAside: TestFramework['selecting'] = async ({ path }, command, { files, workdir, read }) => {
  const scripts = files.filter((file) => file !== path && isTestPath(file) && /\.[cm]?[jt]s$/.test(file));
  const others: string[] = [];
  for (const file of scripts.slice(0, MAX_FILES)) {
    const text = await read(file);
    if (LOADS_RUNNER.test(text) && !IS_HELPER.test(text)) others.push(quote(posix.relative(workdir, file)));
  }
  if (others.length === 0) return null;
  const renaming = (from: string, to: string) => `for file in "$@"; do mv -- "$file${from}" "$file${to}"; done`;
  return `set -- ${others.join(' ')}
${renaming('', '.aside')}
(set --
${command}
)
status=$?
${renaming('.aside', '')}
exit $status`;
};
