/** The report of a failure in CI. The app writes it, and the runner reads the test's name back from it. */
import { shorten } from '@/lib/domain/text/clip';
import { LIMITS } from '@/lib/domain/defaults';
import { WHOLE_FILE } from '@/lib/domain/investigation/test-reports/status';
import type { Failure, TestName } from './failure';

export interface CiRun {
  commit: string;
  branch?: string;
}

const INTRO = 'A test fails in CI.';

/** In a fence, nothing in a name is Markdown. Each value is one line, so none can close the fence. */
function facts(values: Record<string, string | null | undefined>): string {
  const lines = Object.entries(values).flatMap(([name, value]) => (value ? `${name}: ${value}` : []));
  return ['```properties', ...lines, '```'].join('\n');
}

export function labelOf({ file, name }: TestName): string {
  return name === WHOLE_FILE && file ? file.replace(/^\/.*\/(?=[^/]+\/)/, '') : name;
}

export function reportOfTest(failure: Failure, { commit, branch }: CiRun) {
  const what = failure.name === WHOLE_FILE ? 'Test file fails' : 'Test fails';
  return {
    title: shorten(`${what}: ${labelOf(failure)}`, LIMITS.title),
    description: `${INTRO}\n\n${facts({ test: failure.name, file: failure.file, commit, branch })}`,
    error: failure.output || undefined,
  };
}

export const reportOfStep = ({ name, output }: Failure, { commit, branch }: CiRun) => ({
  title: shorten(`CI fails: ${name}`, LIMITS.title),
  description: `CI fails, and its log names no failing test.\n\n${facts({ commit, branch })}`,
  error: output,
});

/** Null for any report but one that `reportOfTest` wrote. */
export function testInReport({ description }: { description: string }): (TestName & { commit: string }) | null {
  if (!description.startsWith(INTRO)) return null;
  const fact = (name: string) => new RegExp(`^${name}: (.+)$`, 'm').exec(description)?.[1]?.trim() ?? null;
  const [name, commit] = [fact('test'), fact('commit')];
  return name && commit && /^[\da-f]{7,64}$/.test(commit) ? { name, file: fact('file'), commit } : null;
}
