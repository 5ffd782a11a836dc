/** Shell sessions, which serve projects in any language. A command's value is its output, and a failure its error. */
import { z } from 'zod';
import { textOfReport } from '@/lib/domain/issues/report-text';
import { RECORD_MARK } from '@/runner/ecosystems/kit/reproduce/probe-records';
import type { Example, Observation, RunScript, PointResult } from '@/runner/ecosystems/kit/reproduce/capability';
import type { ProjectAtBase } from '@/runner/ecosystems/kit/workspace';
import type { ReproducerKind } from '../kind';
import { withValueTexts } from '../kit/candidates';
import { scriptTests } from '../kit/script-tests';
import { shellCandidates } from './candidates';
import { launcherIn, withoutChatter } from './chatter';
import { readSteps } from './commands';
import { calls, namesOf, ownCommands, withOwnCommands, withoutBuilds } from './own-commands';
import { onlyAsReported, pipedDocuments } from './piped-documents';
import { withReferences } from './references';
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
  const { stdout, output, timedOut } = await run(probeScript(session, env, RECORD_MARK));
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
  const why = stdout === '' && /^(?:error\b|\S+:\d+:\d+: ).*/m.exec(output)?.[0];
  const ended = stdout.endsWith(`${RECORD_MARK}end`)
    ? null
    : { name: 'Error', message: why || 'the shell could not read the commands', own: true };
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
    if (read.snippets.length + read.documents.length + read.commands.length === 0) return [];
    const files = await workspace.repository.listFiles(workspace.base);
    const commands = await ownCommands(workspace, files);
    const isFolder = (path: string) => files.some((file) => file.startsWith(`${path.replace(/^\.\/|\/$/g, '')}/`));
    const { config } = workspace;
    const setting = { commands, workdir: config.workdir, files: new Set(files), hasApp: Boolean(config.app) };
    const origin = originOf(config);
    const names = namesOf(commands);
    const inCheckout = (code: string) => withOwnCommands(code, commands, setting.files);
    const runsProject = (line: string) =>
      Boolean(launcherIn(line)) || names.some((name) => calls(inCheckout(line), name));
    const candidates = [
      ...shellCandidates(read, runsProject),
      ...pipedDocuments(read, commands.built, textOfReport(report), runsProject),
    ];
    return candidates.map((found) => {
      const code = found.inferred ? found.code : inCheckout(found.code);
      const candidate = withValueTexts(found, (text) => withoutChatter(code, text));
      const pasted = readSteps(code, isFolder).map((step) => ({
        ...step,
        shown: step.shown && withoutChatter(step.code, step.shown),
      }));
      const { steps: typed, claims: cited } = withReferences(withoutBuilds(pasted, commands), names);
      // The app is running already.
      const needed = config.app && typed.some(isRequest) ? typed.filter((step) => !startsServer(step)) : typed;
      const { steps, claims } = restate(needed, candidate, report);
      const canRun = steps.some(({ shows }) => !shows) && steps.length <= MAX_STEPS;
      const example = exampleOf(workspace, { ...setting, origin, steps });
      const reader = { read: () => (canRun ? [found.guessed ? onlyAsReported(example, claims) : example] : []) };
      return { reader, candidate: { ...candidate, claims: [...claims, ...cited] } };
    });
  },
};
