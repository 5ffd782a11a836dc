import { z } from 'zod';
import { api } from '@/lib/contracts/api';
import { EditorExpectation } from '@/lib/contracts/editor';
import { NewEditorRun, type EditorRun } from '@/lib/contracts/editor-api';
import type { Issue } from '@/lib/contracts/issue';
import { Id } from '@/lib/contracts/primitives';
import { makeReproducer } from '@/lib/server/investigation/editor/make-reproducer';
import { runInEditor } from '@/lib/server/investigation/editor/run-in-editor';
import { getEditor } from '@/lib/server/investigation/editor/view-editor-run';
import { issueIdOf } from '@/lib/server/issues/search/find-by-key';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { isActive } from '@/lib/server/runners/active';
import { awaitChange } from './await-issue';
import { OnIssue, WaitSeconds } from './reading-tools';
import { tool, type Session } from './tool';
import { untrusted } from './tool-content';
import { standing } from './writing-tools';

const waiting = { waitSeconds: WaitSeconds.default(40).describe('While a runner is at it, wait up to so long.') };

const isAtRest = ({ run }: { run: EditorRun | null }) => !run || !isActive(run) || run.noRunner !== null;

const hasVerdict = ({ reproduction, busy, nextStep }: Issue) => Boolean(reproduction || !busy || nextStep.noRunner);

const awaitRun = async (session: Session, id: string, seconds: number) =>
  untrusted(await awaitChange(session, { id, seconds }, () => getEditor(session.caller, id), isAtRest));

export const EDITOR_TOOLS = [
  tool({
    name: 'get_editor',
    description:
      'For an issue that has no reproducer: the code from its report, or your last run_code, with the value or error at each line.',
    route: api.getEditor,
    input: OnIssue.extend(waiting),
    run: async ({ issue, waitSeconds }, session) =>
      awaitRun(session, await issueIdOf(session.caller, issue), waitSeconds),
  }),
  tool({
    name: 'run_code',
    description:
      'Runs a snippet against an issue’s project in a sandbox, and gives the value or error at each line. Import the project by its own name. If it has not finished, call get_editor.',
    route: api.runInEditor,
    input: OnIssue.extend({ ...NewEditorRun.shape, ...waiting }),
    async run({ issue, waitSeconds, ...code }, session) {
      const id = await issueIdOf(session.caller, issue);
      await runInEditor(session.caller, id, code);
      return awaitRun(session, id, waitSeconds);
    },
  }),
  tool({
    name: 'make_reproducer',
    description:
      'Says what one point of a run should give. That becomes the reproducer and its regression test, and the investigation starts over. It waits for the verdict; if there is none yet and the issue is busy, call get_issue.',
    route: api.makeReproducer,
    input: z.object({ runId: Id.describe('From run_code or get_editor.'), expectation: EditorExpectation, ...waiting }),
    async run({ runId, expectation, waitSeconds: seconds }, session) {
      const { id } = await makeReproducer(session.caller, runId, expectation);
      const issue = await awaitChange(session, { id, seconds }, () => getIssue(session.caller, id), hasVerdict);
      const { verdict = null, script = null } = issue.reproduction ?? {};
      return standing(issue, { verdict, script });
    },
  }),
];
