import { quote } from '@/runner/sandbox/shell';
import { languagesWith } from '@/runner/ecosystems';
import { CANNOT_TELL, HANG_SECONDS, scriptHead } from '@/runner/ecosystems/kit/reproduce/heredoc';
import type { Expectation, Plan } from '@/runner/ecosystems/kit/reproduce/capability';
import { dropChatter } from './chatter';
import { isSetting, type Step } from './commands';
import { conditionFor, has, commandRan } from './conditions';
import { commandFor, labelOf, type Attribute } from './attributes';
import { builtFor, type OwnCommands } from './own-commands';
import { aimedAt, BODY_ONLY, curlFunction, isPlainRequest, isRequest, startsServer } from './requests';

export interface Session {
  steps: Step[];
  commands: OwnCommands;
  workdir: string;
  files: Set<string>;
  /** Whether the project's settings start its app, and where that listens if they say. */
  hasApp: boolean;
  origin: URL | null;
}

const isServer = ({ steps }: Session, step: Step) => !step.attribute && startsServer(step) && steps.some(isRequest);

const REMOVE_PROGRAMS = 'rm -rf "$programs"';

/** Built before the session, so that nothing of a compiler's is in a command's output or exit code. */
function forBuilt({ steps, commands }: Session): string[] {
  const builds = builtFor(steps, commands).map(({ build }) => `${build} || exit ${CANNOT_TELL}`);
  if (builds.length === 0) return [];
  return [
    `programs=$(mktemp -d) || exit ${CANNOT_TELL}`,
    `trap '${REMOVE_PROGRAMS}' EXIT`,
    ...builds,
    'PATH=$programs:$PATH',
  ];
}

function forRequests(session: Session): string[] {
  const { steps, commands, origin, hasApp } = session;
  if (!steps.some(isRequest)) return [];
  const hasServer = steps.some((step) => isServer(session, step));
  return [
    ...curlFunction(origin, { hasApp, hasServer }),
    `trap 'rm -f "$head"${hasServer ? '; kill $server 2>/dev/null' : ''}${builtFor(steps, commands).length > 0 ? `; ${REMOVE_PROGRAMS}` : ''}' EXIT`,
  ];
}

/** An alias, since `sh` has no functions with a dash in their name. */
function preamble(session: Session, { title, env }: Pick<Plan, 'title' | 'env'>): string[] {
  const { steps, commands, workdir } = session;
  const words = new Set(steps.flatMap(({ code }) => code.split(/[^\w.-]+/)));
  const renamed = languagesWith('commandLine').flatMap((tools) => Object.entries(tools.aliases ?? {}));
  const aliases = [...renamed, ...commands.scripts]
    .filter(([name]) => words.has(name))
    .map(([name, command]) => `alias ${name}=${quote(command)}`);
  const needsBash = steps.some(({ code }) => /<<<|<\(|\$'|\[\[ |echo -e/.test(code));
  const head = scriptHead(title).trimEnd();
  return [
    needsBash ? `${head.replace('/bin/sh', '/usr/bin/env bash')}\nshopt -s expand_aliases` : head,
    ...(aliases.length > 0 ? ['root=$PWD', ...aliases] : []),
    ...forBuilt(session),
    ...Object.entries(env).map(([name, value]) => `export ${name}=${quote(value)}`),
    ...(workdir === '.' ? [] : [`cd ${quote(workdir)} || exit ${CANNOT_TELL}`]),
    ...forRequests(session),
  ];
}

/** The lines of a step whose output does not matter. A file that the session shows is written, unless it exists. */
function plainly(session: Session, step: Step): string {
  const { code, shows, shown } = step;
  if (isServer(session, step)) return `server=$(${code.replace(/ ?&$/, '')} </dev/null >/dev/null 2>&1 & echo $!)`;
  if (!shows || session.files.has(shows) || shown === null) return commandOf(session, step);
  return `[ -e ${shows} ] || printf '%s\\n' ${quote(shown)} >${shows}`;
}

function commandOf({ origin }: Session, step: Step): string {
  if (step.attribute) return commandFor(step.attribute, '$ended');
  if (!isRequest(step)) return step.code;
  const aimed = origin ? aimedAt(origin, step.code) : step.code;
  return `: >"$head"; ${aimed}${isPlainRequest(step) ? ` ${BODY_ONLY}` : ''}`;
}

const captured = (session: Session, step: Step) =>
  [`output=$({\n  ${commandOf(session, step)}\n} 2>&1 </dev/null)`, 'status=$?', ...dropChatter(step.code)].join('\n');

const hasAttributes = ({ steps }: Session, point: number) =>
  !steps[point]?.attribute && Boolean(steps[point + 1]?.attribute);

export function probeScript(session: Session, env: Plan['env'], mark: string): string {
  const steps = session.steps.map((step, point) =>
    step.shows || isSetting(step) || isServer(session, step)
      ? plainly(session, step)
      : [
          captured(session, step),
          ...(hasAttributes(session, point) ? ['ended=$status'] : []),
          `printf '\\n${mark}%s %s\\n%s' ${point} "$status" "$output"`,
        ].join('\n'),
  );
  return `${[...preamble(session, { title: 'Probe', env }), '{', ':', ...steps, '}'].join('\n')}\nprintf '\\n${mark}end'\n`;
}

/** Runs a command and shows its output. Its attributes mean nothing if it never ran, or found no server. */
function shown(session: Session, step: Step, point: number): string[] {
  const neverRan = `case $status in ${isRequest(step) ? '5 | 6 | 7 | ' : ''}126 | 127) exit ${CANNOT_TELL} ;; esac`;
  return [captured(session, step), `printf '%s\\n' "$output"`, ...(hasAttributes(session, point) ? [neverRan] : [])];
}

/** Leaves `$output` and `$status` as the command set them, for its next attribute. */
function checkAttribute(attribute: Attribute, expectation: Expectation): string {
  const condition = conditionFor(expectation, false);
  return [
    `(output=$(${commandFor(attribute, '$status')})`,
    ` echo "${labelOf(attribute)}: $output"`,
    ` ${condition}) || exit 1`,
    ...(attribute.kind === 'exit' ? [`[ "$status" -eq 0 ] || { ${commandRan()}; } || exit ${CANNOT_TELL}`] : []),
  ].join('\n');
}

export function scriptOf(session: Session, plan: Plan): string {
  const { failure } = plan;
  const steps = session.steps.slice(0, plan.last === null ? undefined : plan.last + 1).map((step, point, all) => {
    const check = plan.checks.find((one) => one.point === point);
    if (step.attribute) return check ? checkAttribute(step.attribute, check.expectation) : ':';
    const hasExitCode = session.steps[point + 1]?.attribute?.kind === 'exit';
    if (!check && point < all.length - 1)
      return hasAttributes(session, point) ? shown(session, step, point).join('\n') : plainly(session, step);
    if (failure === 'hang') {
      return `{\n  ${commandOf(session, step)}\n} </dev/null &\nsleep ${HANG_SECONDS}\nkill $! 2>/dev/null && exit 1\nwait $! || exit ${CANNOT_TELL}`;
    }
    const otherFailure = [`[ "$status" -eq 0 ]`, failure && has(failure.text)].filter(Boolean).join(' || ');
    return [
      ...shown(session, step, point),
      `if ! { ${check ? conditionFor(check.expectation, isRequest(step)) : '[ "$status" -eq 0 ]'}; }; then`,
      ...(hasExitCode ? [] : [`  ${otherFailure} || exit ${CANNOT_TELL}`]),
      '  exit 1',
      'fi',
    ].join('\n');
  });
  return `${[...preamble(session, plan), '', ...steps, 'exit 0'].join('\n')}\n`;
}
