'use client';

import { useQuery } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { ProjectField, WithProjects } from '@/components/projects/project-choice';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/fields';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Loaded } from '@/components/ui/loaded';
import { Page, Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { batchPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { NewBatch } from '@/lib/contracts/batch';
import type { Project } from '@/lib/contracts/project';
import { LIMITS } from '@/lib/domain/defaults';
import { SEVERITIES, type Status } from '@/lib/domain/vocabulary';
import { IssueLine } from './issue-line';

const OPEN: Status[] = ['triage', 'needs_info', 'investigating', 'needs_human', 'awaiting_approval'];
/** The most that the API gives of one status. */
const MAX_CARDS = 200;

function BatchForm({ projects }: { projects: Project[] }) {
  const router = useRouter();
  const { values, set, field, forget } = useDraft('batch', { name: '', projectId: '', issueIds: [] as string[] });
  const projectId = (projects.find(({ id }) => id === values.projectId) ?? projects[0])?.id ?? '';
  const board = useQuery(queries.board({ projectId, limit: MAX_CARDS }));
  const open = (board.data?.columns ?? [])
    .flatMap(({ status, cards }) => (OPEN.includes(status) ? cards : []))
    .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || a.id.localeCompare(b.id));
  const issueIds = values.issueIds.filter((chosen) => open.some(({ id }) => id === chosen));
  const submission = useSubmit(
    NewBatch,
    (body) => call(api.createBatch, { body }),
    ({ id }) => {
      forget();
      router.push(batchPath(id));
    },
  );
  const { issueIds: complaint } = submission.errors;
  const all = open.length > 1 && (
    <Button
      small
      onClick={() => set({ issueIds: issueIds.length > 0 ? [] : open.slice(0, LIMITS.batch).map(({ id }) => id) })}
    >
      {issueIds.length > 0
        ? 'Choose none'
        : open.length > LIMITS.batch
          ? `Choose the first ${LIMITS.batch}`
          : 'Choose all'}
    </Button>
  );

  return (
    <Form
      submission={{ ...submission, problem: complaint ? `A batch ${complaint}.` : submission.problem }}
      submitLabel="Make the batch"
      footerClassName={STICKY_FOOTER}
      aside={<span className="mr-auto text-muted">{issueIds.length} chosen</span>}
      onSubmit={() => submission.submit({ name: values.name, issueIds })}
    >
      <div className="card grid gap-4 p-4 sm:grid-cols-2">
        <TextField {...field.name} label="Name" />
        <ProjectField projects={projects} value={projectId} onChange={(id) => set({ projectId: id })} />
      </div>
      <Section title="Open issues" hint="Those in triage are started. An issue leaves any earlier batch." aside={all}>
        <Loaded query={board} what="list of issues">
          {() => (
            <ul className="card divide-y">
              {open.map((issue) => (
                <li key={issue.id}>
                  <label className="flex cursor-pointer items-center gap-3 px-4 py-2.5 hover:bg-sunken">
                    <input
                      type="checkbox"
                      className="accent-accent-solid"
                      checked={issueIds.includes(issue.id)}
                      onChange={({ target }) =>
                        set({
                          issueIds: target.checked ? [...issueIds, issue.id] : issueIds.filter((id) => id !== issue.id),
                        })
                      }
                    />
                    <IssueLine issue={issue} />
                  </label>
                </li>
              ))}
              {open.length === 0 && <li className="p-4 text-muted">This project has no open issue.</li>}
            </ul>
          )}
        </Loaded>
      </Section>
    </Form>
  );
}

export function MakeBatch() {
  return (
    <Page title="Make a batch" parent={{ label: 'Batches', href: '/batches' }} width="form">
      <WithProjects permission="investigate">{(projects) => <BatchForm projects={projects} />}</WithProjects>
    </Page>
  );
}
