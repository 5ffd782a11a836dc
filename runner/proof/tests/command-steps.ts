/** Takes a test command apart into the steps that it runs one after another, each only if the last succeeded. */

type Scripts = Record<string, string>;

const TOKEN = /'[^']*'|"(?:[^"\\]|\\.)*"|\\.|&&|\|\||\d?>&\d|[^]/g;
/** With these, a line is no plain chain, or a part of it is no whole command. */
const OTHER_SYNTAX = /^(?:\|\||[;&(){}`#\n'"])$/;
const RUNS_A_SCRIPT = /^(?:npm|pnpm|yarn|bun(?= run))(?: run(?:-script)?)?(?: -s| --silent)? ([\w:.-]+)$/;
const RUNS_SCRIPTS_IN_TURN = /^(?:run-s|npm-run-all)((?: \w[\w:.-]*)+)$/;
const CHANGES_THE_SHELL = /^(?:cd|pushd|export|set|source|\.|exec|exit)(?:\s|$)/;
const DEEPEST_SCRIPT = 5;

export function splitChain(line: string): string[] {
  const steps = [''];
  for (const [token] of line.trim().matchAll(TOKEN)) {
    if (OTHER_SYNTAX.test(token)) return [line.trim()];
    if (token === '&&') steps.push('');
    else steps[steps.length - 1] += token;
  }
  return steps.map((step) => step.trim());
}

/** The package scripts that a step runs, pre and post scripts included. Empty if it does anything else. */
function scriptsRunBy(step: string, scripts: Scripts): string[] {
  const names = (RUNS_A_SCRIPT.exec(step) ?? RUNS_SCRIPTS_IN_TURN.exec(step))?.[1]?.trim().split(' ') ?? [];
  if (!names.every((name) => Object.hasOwn(scripts, name))) return [];
  return names.flatMap((name) => [`pre${name}`, name, `post${name}`]).flatMap((name) => scripts[name] ?? []);
}

export function stepsOf(line: string, scripts: Scripts, depth = 0): string[] {
  const steps = splitChain(line);
  // After a `cd`, other scripts apply. Within a script, its effect must end with the script.
  if (steps.some((step) => CHANGES_THE_SHELL.test(step))) return depth === 0 ? steps : [line];
  return steps.flatMap((step) => {
    const lines = depth < DEEPEST_SCRIPT ? scriptsRunBy(step, scripts) : [];
    return lines.length === 0 ? [step] : lines.flatMap((inner) => stepsOf(inner, scripts, depth + 1));
  });
}

const FAILED_STEP = '# Inquest goes on, although this step failed: number ';

/** Runs every step whatever became of the one before, and ends as the last does. A `cd` or the like must succeed. */
export function commandForEveryStep(steps: string[]): string {
  const lines = steps.map((step, at) => {
    if (splitChain(step).length === 1 && CHANGES_THE_SHELL.test(step) && !/[;\n]|\|\|/.test(step)) {
      return `${step} || exit`;
    }
    return at === steps.length - 1 ? `(${step}\n)` : `(${step}\n) || echo '${FAILED_STEP}${at + 1}'`;
  });
  return lines.join('\n');
}

/** The first step that failed in a run of `commandForEveryStep`, not counting the last. */
export function firstFailedStep(steps: string[], output: string): string | null {
  const number = new RegExp(`${FAILED_STEP}(\\d+)`).exec(output)?.[1];
  return steps[Number(number) - 1] ?? null;
}
