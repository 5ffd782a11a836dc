import { api } from '@/lib/contracts/api';
import type { Issue } from '@/lib/contracts/issue';
import { IssueCorrection, NewIssue, NewNote, NewPatch } from '@/lib/contracts/steering';
import { projectNamed } from '@/lib/server/integrations/imports/receive';
import { addOption } from '@/lib/server/investigation/options/add-option';
import { addNote } from '@/lib/server/issues/edit/add-note';
import { correctIssue } from '@/lib/server/issues/edit/correct-issue';
import { createIssue } from '@/lib/server/issues/intake/create-issue';
import { issueIdOf } from '@/lib/server/issues/search/find-by-key';
import { issueLink } from '@/lib/server/platform/environment';
import { OnIssue, ProjectName } from './reading-tools';
import { tool } from './tool';
import { plain, untrusted } from './tool-content';

export const standing = ({ id, key, status, busy, nextStep: { headline, detail, noRunner } }: Issue, more = {}) =>
  untrusted({
    id,
    key,
    status,
    busy,
    nextStep: { headline, detail: detail ?? noRunner },
    url: issueLink(id),
    ...more,
  });

export const WRITING_TOOLS = [
  tool({
    name: 'file_bug',
    description:
      'Files a bug report and starts its investigation. Search first, since it may be known. Give a reproducer or a failing command if you have one.',
    route: api.createIssue,
    // The lane is a person's choice, since some lanes let a project's rules approve.
    input: NewIssue.omit({ projectId: true, lane: true }).extend({ project: ProjectName }),
    async run({ project, ...report }, { caller }) {
      const { id: projectId } = await projectNamed(caller, project);
      return standing(await createIssue(caller, { ...report, projectId, lane: 'standard' }));
    },
  }),
  tool({
    name: 'correct_report',
    description: 'Changes fields of a report, or supplies its reproducer. The investigation starts over.',
    route: api.correctIssue,
    input: OnIssue.extend(IssueCorrection.shape),
    run: async ({ issue, ...fields }, { caller }) =>
      standing(await correctIssue(caller, await issueIdOf(caller, issue), fields)),
  }),
  tool({
    name: 'add_evidence',
    description: 'Adds a finding to an issue, with a file and line or attachments. Every later phase reads it.',
    route: api.addNote,
    input: OnIssue.extend(NewNote.omit({ kind: true }).shape),
    run: async ({ issue, ...note }, { caller }) =>
      standing(await addNote(caller, await issueIdOf(caller, issue), { ...note, kind: 'evidence' })),
  }),
  tool({
    name: 'submit_patch',
    description:
      'Submits a unified diff, as git diff prints it, for proof. Include a regression test. Nothing is pushed until it has passed and a person approves.',
    route: api.addOption,
    input: OnIssue.extend(NewPatch.shape),
    async run({ issue, ...patch }, { caller }) {
      const { id } = await addOption(caller, await issueIdOf(caller, issue), patch);
      return plain({ optionId: id, proof: 'pending', next: 'Call get_issue with waitSeconds for the result.' });
    },
  }),
];
