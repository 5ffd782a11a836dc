/** Takes a test command apart into the steps that it runs one after another, each only if the last succeeded. */
import { guardPattern } from '@/runner/ecosystems/all-guards';
import type { PackageScripts } from '@/runner/ecosystems/kit/guards/commands';

export interface Step {
  line: string;
  /** A lint, format or type check: it judges the code, and the steps after it do not rely on its success. */
  isCheck: boolean;
}

const TOKEN = /'[^']*'|"(?:[^"\\]|\\.)*"|\\.|&&|\|\||\d?>&\d|[^]/g;
/** With these, a line is no plain chain, or a part of it is no whole command. */
const OTHER_SYNTAX = /^(?:\|\||[;&(){}`#\n'"])$/;
const CHANGES_THE_SHELL = /^(?:cd|pushd|export|set|source|\.|exec|exit)(?:\s|$)|^\w+=\S*$/;
const MAX_SCRIPT_DEPTH = 5;

const CHECKER = guardPattern('checkers', /^(?:\w*lint\w*|fmt|format|typecheck)$/);
const CHECKING_SCRIPT = /(?:^|[:_-])(?:lint|format|fmt|style|types?|typecheck)(?:$|[:_-])/;
const LAUNCHER = guardPattern('launchers', /^(?:-.*|\w+=.*|env|exec|run|(?:ba)?sh)$/);

function runsAChecker(line: string): boolean {
  const programs = line.split(/\s+/).map((word) => (word.includes('=') ? word : word.replace(/^.*\/|\.[a-z]+$/g, '')));
  return CHECKER.test(programs.find((word) => !LAUNCHER.test(word)) ?? '');
}

export function splitChain(line: string): string[] {
  const steps = [''];
  for (const [token] of line.trim().matchAll(TOKEN)) {
    if (OTHER_SYNTAX.test(token)) return [line.trim()];
    if (token === '&&') steps.push('');
    else steps[steps.length - 1] += token;
  }
  return steps.map((step) => step.trim());
}

/** `checks` are the project's own lint and type commands. */
export function stepsOf(command: string, scripts: PackageScripts | null, checks: string[], depth = 0): Step[] {
  const lines = splitChain(command);
  const toStep = (line: string) => ({ line, isCheck: checks.includes(line) || runsAChecker(line) });
  // After a `cd`, other scripts apply. Within a script, its effect must end with the script.
  if (lines.some((line) => CHANGES_THE_SHELL.test(line))) {
    return depth === 0 ? lines.map(toStep) : [{ line: `(${command}\n)`, isCheck: false }];
  }
  return lines.flatMap((line) => {
    const names = depth < MAX_SCRIPT_DEPTH && !checks.includes(line) ? (scripts?.runBy(line) ?? []) : [];
    if (names.length === 0) return [toStep(line)];
    return names.flatMap((name) => {
      const script = scripts?.commands[name] ?? '';
      return CHECKING_SCRIPT.test(name)
        ? [{ line: script, isCheck: true }]
        : stepsOf(script, scripts, checks, depth + 1);
    });
  });
}

const FAILED_CHECK = '# Inquest goes on, although this step failed: number ';

/** Runs every step, and stops as the chain would, except that it goes on after a check that fails. */
export const commandPastChecks = (steps: Step[]) =>
  steps
    .map(({ line, isCheck }, at) =>
      isCheck ? `(${line}\n) || echo '${FAILED_CHECK}${at + 1}'` : `{ ${line}\n} || exit`,
    )
    .join('\n');

/** The first check that failed in a run of `commandPastChecks`. */
export function firstFailedCheck(steps: Step[], output: string): string | null {
  const number = new RegExp(`${FAILED_CHECK}(\\d+)`).exec(output)?.[1];
  return steps[Number(number) - 1]?.line ?? null;
}
