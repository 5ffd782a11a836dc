/** Files that a run looked for in vain, and that no change to the project's code would put there. */
import { hasFailedCheck, type UnrelatedError } from './unrelated-error';
import { NO_SUCH_FILE } from './tool-errors';

const UNCAUGHT =
  /^(?:\[?Error: ENOENT: no such file or directory, \w+|FileNotFoundError: \[Errno 2\] No such file or directory:) '([^'\n]{1,500})'/m;
const OF_A_TOOL = /^(?!rm: )[^\n]{1,200}?[ '"]([^\s:'"]{1,300})['"]?: no such file or directory$/im;

const pathsIn = (text: string) => text.split(/[^\p{L}\p{N}_./@-]+/u).map((word) => word.replace(/^(?:\.\.?\/)+/, ''));

/** A script that names a file only once never asked anything to write it, so it took the file to be there. */
export function missingInputIn(output: string, script: string): UnrelatedError[] {
  const [quote = '', path] = UNCAUGHT.exec(output) ?? OF_A_TOOL.exec(output) ?? [];
  if (!path || path.endsWith('/activate') || hasFailedCheck(output)) return [];
  const mentions = pathsIn(script).filter((word) => word && `/${path}`.endsWith(`/${word}`));
  return mentions.length === 1
    ? [{ cause: 'A file that the script names is missing', quote, name: path, wording: NO_SUCH_FILE }]
    : [];
}

/** `submodules` are the paths of those whose folder is empty. No report makes up for that: no patch could fill it. */
export function emptySubmoduleProblem(output: string, script: string, submodules: string[]): string | null {
  if (hasFailedCheck(output)) return null;
  const complaints = output.split('\n').filter((line) => NO_SUCH_FILE.test(line));
  const complainedOf = complaints.flatMap(pathsIn);
  // A script that says nothing fails on what it reads; one that says more may only have mentioned the folder.
  const needed = output.trim() ? complainedOf : pathsIn(script);
  const path = submodules.find((folder) =>
    needed.some(
      (word) => `/${word}`.includes(`/${folder}/`) || (word.includes('/') && `/${word}`.endsWith(`/${folder}`)),
    ),
  );
  return path ? `It needs a file of the submodule ${path}, which was not fetched.` : null;
}
