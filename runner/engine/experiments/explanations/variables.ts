import type { Location } from '@/lib/contracts/evidence';
import { isDocPath } from '@/lib/domain/patch';
import type { Arm } from '../experiment';
import type { ExperimentLanguage } from '@/runner/ecosystems/kit/experiments/capability';
import { distanceFromSuspects, type ExperimentContext } from '../experiment-context';

type Reads = ExperimentLanguage['reads'];

/** Shell scripts are the one other language that is read, since they have no coverage and lean on variables most. */
const SHELL_READS: Reads = {
  timeZone: /(?:^|[\s(`|])date\s/,
  locale: /(?:^|[\s(`|])(?:sort|tr)\b/,
  variable: /\$\{?([A-Z][A-Z0-9_]{2,})/g,
};
const MAX_SCRIPTS = 10;

export interface ExecutedLine {
  at: Location;
  text: string;
  reads: Reads;
}

/** The executed lines, and those of shell scripts that the reproducer names, nearest to the best suspects first. */
export async function executedLines(context: ExperimentContext): Promise<ExecutedLine[]> {
  const { repository, base } = context.workspace;
  const linesOf = (file: string, source: string, reads: Reads) =>
    source.split('\n').map((text, index) => ({ at: { file, line: index + 1 }, text: text.slice(0, 500), reads }));
  const lines = context.code.flatMap(({ file, source, language }) =>
    linesOf(file, source, language.reads).filter(({ at }) => context.executed.get(file)?.has(at.line)),
  );
  const named = context.files.filter((file) => !isDocPath(file) && context.bug.script.includes(file));
  for (const file of named.slice(0, MAX_SCRIPTS)) {
    const source = (await repository.readFile(base, file)) ?? '';
    if (file.endsWith('.sh') || /^#!.*sh\b/.test(source)) lines.push(...linesOf(file, source, SHELL_READS));
  }
  return lines
    .filter(({ text }) => !/^\s*(?:\/\/|\/?\*|#)/.test(text))
    .sort((a, b) => distanceFromSuspects(context, a.at) - distanceFromSuspects(context, b.at));
}

/** `NAME=…` in a shell, and `env.NAME = …` or `['NAME'] = …` in a program. */
const assignment = (name: string) =>
  new RegExp(`(?<![\\w$])${name}(?:=|(?<=env\\.${name})\\s*=\\s*|['"]\\]\\s*=\\s*)(?!=)['"]?([^\\s'";]*)`, 'g');

/** What the reproducer itself sets a variable to; null if it does not. */
export const setByScript = (script: string, name: string): string | null => assignment(name).exec(script)?.[1] ?? null;

/** An arm's settings that give variables other values (null: none), also where the reproducer sets them itself. */
export function withVariables(
  context: Pick<ExperimentContext, 'bug'>,
  values: Record<string, string | null>,
): Pick<Arm, 'env' | 'script'> {
  // Its assignments are pointed at a name that nothing reads, which is safe in any language and any position.
  const script = Object.keys(values).reduce(
    (text, name) => text.replace(assignment(name), (found) => `OVERRIDDEN_${found}`),
    context.bug.script,
  );
  const given = Object.entries(values).flatMap(([name, value]) => (value === null ? [] : [[name, value] as const]));
  return { env: Object.fromEntries(given), script };
}
