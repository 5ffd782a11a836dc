/** Regression tests that run a reproducer as it is, which is kept as a script beside them. */
import { posix } from 'node:path';
import { asRegressionScript, interpreterOf } from '@/lib/domain/integrations/rp-issue';
import { isTestPath } from '@/lib/domain/patch';
import { languagesWith } from '@/runner/ecosystems';
import type { TestFile } from '@/runner/ecosystems/kit/reproduce/capability';
import type { ScriptRequest } from '@/runner/ecosystems/kit/reproduce/script-tests';
import { mostCommon, wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';

export type SavedScript = Pick<TestFile, 'path' | 'content'>;

export interface RegressionTest extends TestFile {
  /** The reproducer, if the test runs it. It is the test's own file where the test command runs scripts. */
  script?: SavedScript;
}

/** Some test commands run whatever script lies in a folder. */
function plainScripts({ workspace, title, files }: ScriptRequest): string[] {
  const { testFolders = [] } = workspace.config;
  const inFolders = (file: string) => testFolders.some((folder) => file.startsWith(`${folder}/`));
  const scripts = files.filter((file) => file.endsWith('.sh') && (inFolders(file) || isTestPath(file)));
  const sample = mostCommon(scripts, posix.dirname);
  const folder = sample ? posix.dirname(sample) : testFolders[0];
  const [, prefix = '', suffix = ''] =
    /^(test[-_])?.*?([-_.](?:test|spec))?\.sh$/.exec(posix.basename(sample ?? '')) ?? [];
  return folder ? [posix.join(folder, `${prefix}${wordsOf(title).join('-')}${suffix}.sh`)] : [];
}

/** Best first: in the language whose tests the project has most of. */
export async function scriptTests(workspace: ProjectAtBase, title: string, script: string): Promise<RegressionTest[]> {
  const files = await workspace.repository.listFiles(workspace.base);
  const request = { workspace, title, files, shell: interpreterOf(asRegressionScript(script, '.')) };
  const testsLike = (path: string) =>
    files.filter((file) => isTestPath(file) && posix.extname(file) === posix.extname(path)).length;
  const callers = (await Promise.all(languagesWith('scriptCallers').map((callersFor) => callersFor(request)))).flat();
  const saved = (path: string) => ({ path, content: asRegressionScript(script, posix.dirname(path)) });
  const tests = [
    ...callers.map(({ scriptPath, ...caller }) => ({ ...caller, script: saved(scriptPath) })),
    ...plainScripts(request).map((path) => ({ ...saved(path), name: posix.basename(path), script: saved(path) })),
  ];
  return tests
    .filter(({ script: { path } }) => !files.includes(path))
    .toSorted((a, b) => testsLike(b.path) - testsLike(a.path));
}
