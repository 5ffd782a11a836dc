/** Shell sessions, which serve projects in any language. A command's value is its output, and a failure its error. */
import { RECORD_MARK } from '../probe-records';
import type { Example, Observation, ReproduceLanguage, RunScript, Sighting, Value } from '../language';
import { readOutput } from '../report/remarks';
import { readSteps } from './commands';
import { ownCommands } from './own-commands';
import { probeScript, scriptOf, type Session } from './script';

const MAX_STEPS = 30;
const NOT_THE_PROJECT =
  /Cannot find module|can't open file|No such file or directory|No module named|Could not resolve host|Connection refused|Failed to connect|Missing script/;

const textValue = (text: string): Value => ({ type: 'string', views: { value: `'${text}'`, shown: text, text } });

function sightingOf(status: number, output: string): Sighting {
  if (status === 0) return { value: textValue(output) };
  const error = readOutput(output);
  const lines = output.split('\n').filter((line) => line.trim());
  const message =
    (error.kind === 'error' && error.message) ||
    (lines.find((line) => /error|fatal|panic/i.test(line)) ?? lines.at(-1) ?? '');
  const name = (error.kind === 'error' && error.name) || 'Error';
  return { thrown: { name, message, own: status === 126 || status === 127 || NOT_THE_PROJECT.test(output) } };
}

async function observe(
  session: Session,
  run: RunScript,
  texts: string[],
  env: Record<string, string>,
): Promise<Observation> {
  const { stdout, timedOut } = await run(probeScript(session, env, RECORD_MARK));
  const sightings = session.steps.map((): Sighting[] => []);
  for (const record of stdout.split(`\n${RECORD_MARK}`).slice(1)) {
    const [head, spot, status] = /^(\d+) (\d+)\n/.exec(record) ?? [];
    if (head) sightings[Number(spot)]?.push(sightingOf(Number(status), record.slice(head.length)));
  }
  const quoted = texts
    .filter((text) => /^(['"]).*\1$/.test(text))
    .map((text) => [text, textValue(text.slice(1, -1))] as const);
  const ended = stdout.endsWith(`${RECORD_MARK}end`)
    ? null
    : { name: 'Error', message: 'the shell could not read the commands', own: true };
  return { sightings, fatal: timedOut ? 'hang' : ended, promised: [], lateMs: null, literals: new Map(quoted) };
}

const exampleOf = (session: Session): Example => ({
  spots: session.steps,
  inputs: [],
  asserts: false,
  observe: (run, { texts, env }) => observe(session, run, texts, env),
  script: (plan) => scriptOf(session, plan),
  tests: async () => [],
});

export const shellReproduce: ReproduceLanguage = {
  tags: ['sh', 'bash', 'zsh', 'shell'],
  interpreter: null,
  comment: '#',
  prompts: {
    first: /^\s{0,8}(?:\(\S{1,30}\) )?(?:[\w.-]{1,40}@[\w.-]{1,60}[: ]\S{0,100} ?)?[$%❯] (?=\S)/,
    more: /^> /,
  },
  async open(workspace) {
    const files = await workspace.repository.listFiles(workspace.base);
    const commands = await ownCommands(workspace, files);
    const isFolder = (path: string) => files.some((file) => file.startsWith(`${path.replace(/^\.\/|\/$/g, '')}/`));
    return {
      read(code) {
        const local = code.replace(/\bnpx (?:-y |--yes )?([\w-]+)(?:@\S+)?/g, (whole, name) =>
          commands.has(name) ? name : whole,
        );
        const steps = readSteps(local, isFolder);
        const session = { steps, commands, workdir: workspace.config.workdir, files: new Set(files) };
        return steps.some(({ shows }) => !shows) && steps.length <= MAX_STEPS ? [exampleOf(session)] : [];
      },
      definitions: async () => [],
    };
  },
};
