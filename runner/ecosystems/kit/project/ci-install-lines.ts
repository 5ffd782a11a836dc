import { parse } from 'yaml';
import { unlessThrown } from '@/runner/job/unless-thrown';
import type { Sources } from './capability';
import { asObject } from './manifests';

const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$|^\.(?:gitlab-ci|travis)\.yml$|^\.circleci\/config\.yml$/;
const SCRIPT_KEYS = ['run', 'command', 'script', 'before_script', 'install'];
/** Each costs an install. */
const MAX_WAYS = 2;

function commandsIn(node: unknown, isScript = false): string[] {
  if (typeof node === 'string') return isScript ? node.replaceAll('\\\n', ' ').split(/\n|&&/) : [];
  if (Array.isArray(node)) return node.flatMap((item) => commandsIn(item, isScript));
  return Object.entries(asObject(node)).flatMap(([key, value]) => commandsIn(value, SCRIPT_KEYS.includes(key)));
}

/** The commands that match `pattern` in each job of the project's CI, those of jobs that run tests first. */
export async function ciInstallLines(sources: Sources, pattern: RegExp): Promise<string[][]> {
  const parent = sources.parent();
  if (parent) return ciInstallLines(parent, pattern);

  const jobs: string[][] = [];
  for (const file of sources.files.filter((path) => WORKFLOW.test(path))) {
    const text = await sources.read(file);
    const workflow = asObject(unlessThrown(() => parse(text, { logLevel: 'error' })));
    const parts = file === '.travis.yml' ? [workflow] : Object.values(asObject(workflow.jobs ?? workflow));
    // An alias can make a workflow hold itself.
    jobs.push(...parts.map((job) => (unlessThrown(() => commandsIn(job)) ?? []).map((line) => line.trim())));
  }
  const runsTests = (lines: string[]) => Number(lines.some((line) => /test/.test(line)));
  const ways = jobs
    .toSorted((a, b) => runsTests(b) - runsTests(a))
    // What a variable stands for is not known here.
    .map((lines) => lines.filter((line) => pattern.test(line) && !line.includes('$')))
    .filter((lines) => lines.length > 0);
  return [...new Map(ways.map((lines) => [lines.join('\n'), lines])).values()].slice(0, MAX_WAYS);
}
