/** A project's form for people outside the team, and the private link by which they follow their report. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { PUBLIC_STAGES } from '@/lib/domain/issues/public-stage';
import { create, get, post, put } from './endpoint';
import { line, requiredText, text, Timestamp } from './primitives';

const Said = text(LIMITS.note);

export const PublicReport = z.object({
  title: line(LIMITS.title),
  description: requiredText(LIMITS.note),
  steps: Said.default(''),
  environment: Said.default(''),
  name: text(100).trim().default(''),
});
export type PublicReport = z.infer<typeof PublicReport>;

export const PublicAnswer = z.object({ answer: requiredText(LIMITS.note) });

/** Only what the reporter wrote, and what a person chose to ask them. */
export const FollowedReport = z.object({
  project: z.string(),
  title: z.string(),
  filedAt: Timestamp,
  stage: z.enum(PUBLIC_STAGES),
  question: z.string().nullable(),
  answers: z.array(z.object({ question: z.string(), answer: z.string() })),
});
export type FollowedReport = z.infer<typeof FollowedReport>;

const BySecret = z.object({ secret: z.string().regex(/^[\w-]{20,64}$/) });
const FormPath = z.object({ path: z.string().nullable().describe('Null while the form is closed.') });

export const publicApi = {
  getPublicFormPath: get('read', '/api/v1/projects/{id}/public-form', 'The address of a project’s public form', {
    reply: FormPath,
  }),
  setPublicForm: put(
    'configure',
    '/api/v1/projects/{id}/public-form',
    'Open or close a project’s public form. Opened again, it has a new address',
    { body: z.object({ open: z.boolean() }), reply: FormPath },
  ),
  getPublicForm: get('public', '/api/v1/public/forms/{secret}', 'Whose form this is', {
    params: BySecret,
    reply: z.object({ project: z.string() }),
  }),
  filePublicReport: create(
    'public',
    '/api/v1/public/forms/{secret}',
    'File a report from outside the team. It waits in triage',
    {
      params: BySecret,
      body: PublicReport,
      reply: z.object({ path: z.string().describe('Of the reporter’s private page. It is given only here.') }),
    },
  ),
  followReport: get('public', '/api/v1/public/reports/{secret}', 'How far a report has come', {
    params: BySecret,
    reply: FollowedReport,
  }),
  answerAsReporter: post('public', '/api/v1/public/reports/{secret}', 'Answer the team’s question', {
    params: BySecret,
    body: PublicAnswer,
    reply: FollowedReport,
  }),
};
