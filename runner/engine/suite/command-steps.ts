/** Takes a test command apart into the steps that it runs one after another, each only if the last succeeded. */

type Scripts = Record<string, string>;

export interface Step {
  line: string;
  /** A lint, format or type check: it judges the code, and the steps after it do not rely on its success. */
  isCheck: boolean;
}

const TOKEN = /'[^']*'|"(?:[^"\\]|\\.)*"|\\.|&&|\|\||\d?>&\d|[^]/g;
/** With these, a line is no plain chain, or a part of it is no whole command. */
const OTHER_SYNTAX = /^(?:\|\||[;&(){}`#\n'"])$/;
const RUNS_A_SCRIPT = /^(?:npm|pnpm|yarn|bun(?= run))(?: -s)?(?: run(?:-script)?)?(?: -s| --silent)? ([\w:.-]+)$/;
const RUNS_SCRIPTS_IN_TURN = /^(?:run-s|npm-run-all)((?: \w[\w:.-]*)+)$/;
const CHANGES_THE_SHELL = /^(?:cd|pushd|export|set|source|\.|exec|exit)(?:\s|$)|^\w+=\S*$/;
const DEEPEST_SCRIPT = 5;

const CHECKER =
  /^(?:\w*lint\w*|prettier|biome|xo|standard|jshint|(?:vue-)?tsc|tsd|flow|ruff|flake8|pyflakes|pycodestyle|black|isort|mypy|pyright|vet|clippy|gofmt|fmt|format|rubocop|shellcheck|typecheck)$/;
const CHECKING_SCRIPT = /(?:^|[:_-])(?:lint|format|fmt|style|types?|typecheck)(?:$|[:_-])/;
/** Words that come before the name of the tool that does the work. */
const LAUNCHER =
  /^(?:-.*|\w+=.*|(?:cross-)?env|npx|npm|pnpm|yarn|bunx?|exec|run|uvx?|poetry|node|python[\d.]*|(?:ba)?sh|make|go|cargo|bundle)$/;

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

/** The package scripts that a line runs, pre and post scripts included. Empty if it does anything else. */
function scriptsRunBy(line: string, scripts: Scripts): string[] {
  const names = (RUNS_A_SCRIPT.exec(line) ?? RUNS_SCRIPTS_IN_TURN.exec(line))?.[1]?.trim().split(' ') ?? [];
  if (!names.every((name) => Object.hasOwn(scripts, name))) return [];
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]).filter((name) => Object.hasOwn(scripts, name));
}

/** `checks` are the project's own lint and type commands. */
export function stepsOf(command: string, scripts: Scripts, checks: string[], depth = 0): Step[] {
  const lines = splitChain(command);
  const toStep = (line: string) => ({ line, isCheck: checks.includes(line) || runsAChecker(line) });
  // After a `cd`, other scripts apply. Within a script, its effect must end with the script.
  if (lines.some((line) => CHANGES_THE_SHELL.test(line))) {
    return depth === 0 ? lines.map(toStep) : [{ line: `(${command}\n)`, isCheck: false }];
  }
  return lines.flatMap((line) => {
    const names = depth < DEEPEST_SCRIPT && !checks.includes(line) ? scriptsRunBy(line, scripts) : [];
    if (names.length === 0) return [toStep(line)];
    return names.flatMap((name) => {
      const script = scripts[name] ?? '';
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
