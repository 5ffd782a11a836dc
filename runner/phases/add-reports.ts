import type { Repository } from '@/runner/git/repository';
import { Blocked } from '../job/blocked';

const FOLDER = '040000';
const FILE = /^100/;

function problemWith(path: string, modes: ReadonlyMap<string, string>, fixed: readonly string[]): string | null {
  const parts = path.split('/');
  if (parts.some((part) => /^(?:\.{0,2}|\.git)$|\p{Cc}/iu.test(part))) return 'it is not a path inside the repository';
  if (fixed.includes(path)) return 'the fix itself changes that file';
  // Git would put a folder in the place of a link or a file without a word, and the reverse.
  const folders = parts.slice(1).map((_, index) => parts.slice(0, index + 1).join('/'));
  const inTheWay = folders.find((folder) => (modes.get(folder) ?? FOLDER) !== FOLDER);
  if (inTheWay) return `${inTheWay} is a link, a file or a submodule, and not a folder`;
  const mode = modes.get(path);
  return mode && !FILE.test(mode) ? 'a link or a folder has that name' : null;
}

/** The tree of the fix's commit with the reports in it. They may replace earlier reports, and nothing else. */
export async function addReports(
  repository: Repository,
  { fix, parent }: { fix: string; parent: string },
  files: Record<string, string>,
): Promise<string> {
  const listing = await repository.git(['ls-tree', '-r', '-t', '-z', fix]);
  const modes = new Map(
    [...listing.matchAll(/(\d+) \w+ \w+\t([^\0]+)\0/g)].map(([, mode = '', path = '']) => [path, mode]),
  );
  const fixed = await repository.changedPaths(parent, fix);
  for (const path of Object.keys(files)) {
    const problem = problemWith(path, modes, fixed);
    if (!problem) continue;
    throw new Blocked(
      `The report ${path} cannot be committed: ${problem}. Choose another folder for reports in the project's rules, then try again.`,
    );
  }
  return repository.writeTree(fix, files);
}
