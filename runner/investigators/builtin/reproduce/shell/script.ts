import { quote } from '../../../../sandbox/shell';
import { CANNOT_TELL, HANG_SECONDS, scriptHead } from '../heredoc';
import type { Expectation, Plan } from '../language';
import { withoutLayout } from '../plan/match';
import { isSetting, type Step } from './commands';

export interface Session {
  steps: Step[];
  /** The project's own programs, by name. */
  commands: Map<string, string>;
  workdir: string;
  files: Set<string>;
}

/** An alias, since `sh` has no functions with a dash in their name. */
function preamble({ steps, commands, workdir }: Session, { title, env }: Pick<Plan, 'title' | 'env'>): string[] {
  const words = new Set(steps.flatMap(({ code }) => code.split(/[^\w.-]+/)));
  const aliases = [...commands]
    .filter(([name]) => words.has(name))
    .map(([name, command]) => `alias ${name}=${quote(command)}`);
  const needsBash = steps.some(({ code }) => /<<<|<\(|\$'|\[\[ |echo -e/.test(code));
  const head = scriptHead(title).trimEnd();
  return [
    needsBash ? `${head.replace('/bin/sh', '/usr/bin/env bash')}\nshopt -s expand_aliases` : head,
    ...(aliases.length > 0 ? ['root=$PWD', ...aliases] : []),
    ...Object.entries(env).map(([name, value]) => `export ${name}=${quote(value)}`),
    ...(workdir === '.' ? [] : [`cd ${quote(workdir)} || exit ${CANNOT_TELL}`]),
  ];
}

/** The lines of a step whose output does not matter. A file that the session shows is written, unless it exists. */
function plainly({ files }: Session, { code, shows, shown }: Step): string {
  if (!shows || files.has(shows) || shown === null) return code;
  return `[ -e ${shows} ] || printf '%s\\n' ${quote(shown)} >${shows}`;
}

const captured = ({ code }: Step) => `output=$({\n  ${code}\n} 2>&1 </dev/null)\nstatus=$?`;

export function probeScript(session: Session, env: Plan['env'], mark: string): string {
  const steps = session.steps.map((step, spot) =>
    step.shows || isSetting(step)
      ? plainly(session, step)
      : `${captured(step)}\nprintf '\\n${mark}%s %s\\n%s' ${spot} "$status" "$output"`,
  );
  return `${[...preamble(session, { title: 'Probe', env }), '{', ':', ...steps, '}'].join('\n')}\nprintf '\\n${mark}end'\n`;
}

const has = (text: string) => `printf '%s\\n' "$output" | grep -qF -e ${quote(text)}`;

function conditionFor(expectation: Expectation): string {
  switch (expectation.kind) {
    case 'contains':
      return expectation.wanted ? has(expectation.text) : `[ "$status" -eq 0 ] && ! ${has(expectation.text)}`;
    case 'throws': {
      const { message, unlike } = expectation;
      return ['[ "$status" -ne 0 ] && [ "$status" -lt 126 ]', message && has(message), unlike && `! ${has(unlike)}`]
        .filter(Boolean)
        .join(' && ');
    }
    case 'equals':
      return `[ "$output" = ${quote(expectation.literal.replace(/^(['"])(.*)\1$/s, '$2'))} ]`;
    case 'reads':
      if (expectation.view !== 'shown') return `[ "$output" = ${quote(expectation.text)} ]`;
      return `[ "$(printf '%s' "$output" | tr -d "[:space:]'\\"")" = ${quote(withoutLayout(expectation.text))} ]`;
  }
}

export function scriptOf(session: Session, plan: Plan): string {
  const { failure } = plan;
  const steps = session.steps.slice(0, plan.last === null ? undefined : plan.last + 1).map((step, spot, all) => {
    const check = plan.checks.find((one) => one.spot === spot);
    if (!check && spot < all.length - 1) return plainly(session, step);
    if (failure === 'hang') {
      return `{\n  ${step.code}\n} </dev/null &\nsleep ${HANG_SECONDS}\nkill $! 2>/dev/null && exit 1\nwait $! || exit ${CANNOT_TELL}`;
    }
    const otherFailure = [`[ "$status" -eq 0 ]`, failure && has(failure.text)].filter(Boolean).join(' || ');
    return [
      captured(step),
      `printf '%s\\n' "$output"`,
      `if ! { ${check ? conditionFor(check.expectation) : '[ "$status" -eq 0 ]'}; }; then`,
      `  ${otherFailure} || exit ${CANNOT_TELL}`,
      '  exit 1',
      'fi',
    ].join('\n');
  });
  return `${[...preamble(session, plan), '', ...steps, 'exit 0'].join('\n')}\n`;
}
