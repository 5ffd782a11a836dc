/** The routes of the reproducer editor. Running code takes the same permission as supplying a reproducer. */
import { z } from 'zod';
import { JOB_STATES } from '@/lib/domain/vocabulary';
import { EditorCode, EditorExpectation, EditorLanguage, EditorResult } from './editor';
import { create, get, post } from './endpoint';
import { RunSummary } from './evidence';
import { Issue } from './issue';
import { component, Id, Timestamp } from './primitives';

export const EditorRun = component('EditorRun', {
  id: Id.describe('`GET /phases/{id}/log` has its log.'),
  by: z.string().nullable().describe('Null for the run that Inquest made when it was unsure of the report.'),
  code: z.string().nullable().describe('As it was sent. Null if it is taken from the report.'),
  state: z.enum(JOB_STATES),
  progress: z.string().nullable().describe('What its runner is doing now.'),
  noRunner: z.string().nullable().describe('Why no online runner will take it.'),
  result: EditorResult.nullable(),
  failure: z
    .object({ reason: z.string(), runs: z.array(RunSummary) })
    .nullable()
    .describe('Why it has finished with no result, such as a set-up that failed.'),
  queuedAt: Timestamp,
});
export type EditorRun = z.infer<typeof EditorRun>;

export const Editor = z.object({
  run: EditorRun.nullable(),
  refusal: z
    .object({ expectation: EditorExpectation, reason: z.string() })
    .nullable()
    .describe('What was said of this run, and why it has not reproduced the bug.'),
});
export type Editor = z.infer<typeof Editor>;

export const NewEditorRun = z.object({
  code: EditorCode.optional().describe('Without it, the report’s own code is run.'),
  language: EditorLanguage.optional().describe('By default the project’s main one.'),
});
export type NewEditorRun = z.infer<typeof NewEditorRun>;

export const editorApi = {
  getEditor: get('read', '/api/v1/issues/{id}/editor', 'The run that the caller’s reproducer editor shows', {
    reply: Editor,
  }),
  runInEditor: create('report', '/api/v1/issues/{id}/editor/runs', 'Have a runner run some code and show its values', {
    body: NewEditorRun,
    reply: EditorRun,
  }),
  getEditorRun: get('read', '/api/v1/editor-runs/{id}', 'One run of the reproducer editor', { reply: EditorRun }),
  cancelEditorRun: post('report', '/api/v1/editor-runs/{id}/cancel', 'Cancel a run of one’s own', { reply: EditorRun }),
  makeReproducer: post(
    'report',
    '/api/v1/editor-runs/{id}/reproducer',
    'Say what one of a run’s values should be; the investigation starts over with that as its reproducer',
    { body: EditorExpectation, reply: Issue },
  ),
};
