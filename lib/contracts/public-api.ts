/** A project's form for people outside the team, and the private link by which they follow their report. */
import { z } from 'zod';
import { LIMITS } from '@/lib/domain/defaults';
import { PUBLIC_STAGES } from '@/lib/domain/issues/public-stage';
import type { Endpoint } from './endpoint';
import { ById, line, requiredText, text, Timestamp } from './primitives';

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

const open = { permission: 'public', params: z.object({ secret: z.string().regex(/^[\w-]{20,64}$/) }) } as const;
const onForm = { ...open, path: '/api/v1/public/forms/{secret}' } as const;
const onReport = { ...open, path: '/api/v1/public/reports/{secret}', reply: FollowedReport } as const;
const FormPath = z.object({ path: z.string().nullable().describe('Null while the form is closed.') });

export const publicApi = {
  getPublicFormPath: {
    method: 'GET',
    path: '/api/v1/projects/{id}/public-form',
    summary: 'The address of a project’s public form',
    permission: 'read',
    params: ById,
    reply: FormPath,
  },
  setPublicForm: {
    method: 'PUT',
    path: '/api/v1/projects/{id}/public-form',
    summary: 'Open or close a project’s public form. Opened again, it has a new address',
    permission: 'configure',
    params: ById,
    body: z.object({ open: z.boolean() }),
    reply: FormPath,
  },
  getPublicForm: { ...onForm, method: 'GET', summary: 'Whose form this is', reply: z.object({ project: z.string() }) },
  filePublicReport: {
    ...onForm,
    method: 'POST',
    summary: 'File a report from outside the team. It waits in triage',
    body: PublicReport,
    status: 201,
    reply: z.object({ path: z.string().describe('Of the reporter’s private page. It is given only here.') }),
  },
  followReport: { ...onReport, method: 'GET', summary: 'How far a report has come' },
  answerAsReporter: { ...onReport, method: 'POST', summary: 'Answer the team’s question', body: PublicAnswer },
} as const satisfies Record<string, Endpoint>;
