/** Shell sessions, which serve projects in any language. A command's value is its output, and a failure its error. */
import { z } from 'zod';
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import type { Example, Observation, RunScript, PointResult } from '@/runner/ecosystems/kit/reproduce/capability';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import type { ReproducerKind } from '../kind';
import { scriptTests } from '../kit/script-tests';
import { shellCandidates } from './candidates';
import { readSteps } from './commands';
import { ownCommands, withOwnCommands } from './own-commands';
import { isRequest, originOf, startsServer } from './requests';
import { restate } from './restate';
import { probeScript, scriptOf, type Session } from './script';
import { resultOfStep, textValue } from './step-result';

const MAX_STEPS = 30;

async function observe(
  session: Session,
  run: RunScript,
  texts: string[],
  env: Record<string, string>,
): Promise<Observation> {
  const { stdout, timedOut } = await run(probeScript(session, env, RECORD_MARK));
  const pointResults = session.steps.map((): PointResult[] => []);
  for (const record of stdout.split(`\n${RECORD_MARK}`).slice(1)) {
    const [head, point, status] = /^(\d+) (\d+)\n/.exec(record) ?? [];
    if (head)
      pointResults[Number(point)]?.push(
        resultOfStep(session.steps, Number(point), Number(status), record.slice(head.length)),
      );
  }
  // A command that never reached the project has no status or exit code worth the name.
  for (const [point, { attribute }] of session.steps.entries()) {
    const [before] = pointResults[point - 1] ?? [];
    if (attribute && before && 'thrown' in before && before.thrown.setupError) pointResults[point] = [before];
  }
  const quoted = texts
    .filter((text) => /^(['"]).*\1$/.test(text))
    .map((text) => [text, textValue(text.slice(1, -1))] as const);
  const ended = stdout.endsWith(`${RECORD_MARK}end`)
    ? null
    : { name: 'Error', message: 'the shell could not read the commands', own: true };
  return { pointResults, fatal: timedOut ? 'hang' : ended, promised: [], lateMs: null, literals: new Map(quoted) };
}

const exampleOf = (workspace: ProjectAtBase, session: Session): Example<null> => ({
  points: session.steps,
  inputs: [],
  asserts: false,
  observe: (run, { texts, env }) => observe(session, run, texts, env),
  render: (plan) => ({ script: scriptOf(session, plan), details: null }),
  // No app runs beside the tests, and a test of a hang would take its whole wait ever after.
  tests: async (plan) =>
    plan.failure === 'hang' || session.steps.some(isRequest)
      ? []
      : scriptTests(workspace, plan.title, scriptOf(session, plan)),
});

export const shell: ReproducerKind<null> = {
  name: 'shell',
  looksFor: ['a shell session'],
  details: z.null(),

  async findExamples(workspace, report, read) {
    const candidates = shellCandidates(read);
    if (candidates.length === 0) return [];
    const files = await workspace.repository.listFiles(workspace.base);
    const commands = await ownCommands(workspace, files);
    const isFolder = (path: string) => files.some((file) => file.startsWith(`${path.replace(/^\.\/|\/$/g, '')}/`));
    const { config } = workspace;
    const setting = { commands, workdir: config.workdir, files: new Set(files), hasApp: Boolean(config.app) };
    const origin = originOf(config);
    return candidates.map((candidate) => {
      const typed = readSteps(withOwnCommands(candidate.code, commands), isFolder);
      // The app is running already.
      const needed = config.app && typed.some(isRequest) ? typed.filter((step) => !startsServer(step)) : typed;
      const { steps, claims } = restate(needed, candidate, report);
      const canRun = steps.some(({ shows }) => !shows) && steps.length <= MAX_STEPS;
      const reader = { read: () => (canRun ? [exampleOf(workspace, { ...setting, origin, steps })] : []) };
      return { reader, candidate: { ...candidate, claims } };
    });
  },
};
