'use client';

import { useRouter } from 'next/navigation';
import { useRef, useState } from 'react';
import { DraftAdvice } from '@/components/intake/suggestions/draft-advice';
import { ProjectField, WithProjects } from '@/components/projects/project-choice';
import { Button } from '@/components/ui/button';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Group, Page, Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { readAttachments } from '@/lib/client/files';
import { issuePath } from '@/lib/client/paths';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { LANE_HINTS, LANE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { NewIssue } from '@/lib/contracts/steering';
import type { Project } from '@/lib/contracts/project';
import type { Fact } from '@/lib/domain/issues/intake-questions';
import { LANES, type Lane } from '@/lib/domain/vocabulary';
import { AttachmentsField } from './attachments-field';
import { FromUrl } from './from-url';
import { ContextFields, SymptomFields } from './report-fields';
import { ReproducerFields } from './reproducer-fields';
import { BLANK_REPORT, reproducerOf, REQUIRED_BY_FORMS, type ReproducerValues } from './values';

const LANE_CHOICES = LANES.map((value) => ({ value, label: LANE_WORDS[value], hint: LANE_HINTS[value] }));

const BLANK = {
  ...BLANK_REPORT,
  projectId: '',
  lane: 'standard' as Lane,
  start: true,
  kind: 'none' as ReproducerValues['kind'],
  command: '',
  script: '',
  /** The choices that start as "unknown", once the reporter has said that they are. */
  confirmed: [] as Fact[],
};

const CheckedIssue = NewIssue.extend(REQUIRED_BY_FORMS);

function BugForm({ projects }: { projects: Project[] }) {
  const router = useRouter();
  const [linkedProject, setLinkedProject] = useUrlFilter('project');
  const draft = useDraft('issue', BLANK);
  const fields = useRef<HTMLDivElement>(null);
  const [files, setFiles] = useState<File[]>([]);
  const { kind, command, script, confirmed, ...report } = draft.values;
  const projectId = (projects.find(({ id }) => id === (linkedProject || report.projectId)) ?? projects[0])?.id ?? '';

  const submission = useSubmit(
    CheckedIssue,
    async (body) => call(api.createIssue, { body: { ...body, attachments: await readAttachments(files) } }),
    ({ id }) => {
      draft.forget();
      router.push(issuePath(id));
    },
  );

  const chosen = <Value extends string>(fact: Fact, value: Value) =>
    value !== 'unknown' || confirmed.includes(fact) ? value : undefined;
  const advice = (
    <DraftAdvice
      draft={{
        ...report,
        projectId,
        consistency: chosen('consistency', report.consistency),
        reach: chosen('reach', report.reach),
        hasReproducer: Object.values(reproducerOf({ kind, command, script })).some((text) => text?.trim()),
      }}
      onAnswer={(fact) => fields.current?.querySelector<HTMLElement>(`[name=${fact}]`)?.focus()}
      onUnknown={(fact) =>
        draft.set(
          fact === 'consistency' || fact === 'reach' ? { confirmed: [...confirmed, fact] } : { [fact]: 'Unknown' },
        )
      }
    />
  );

  const aside = (
    <>
      {draft.edited && (
        <Button variant="quiet" onClick={draft.discard}>
          Discard draft
        </Button>
      )}
      <label className="mr-auto flex items-center gap-2">
        <input
          type="checkbox"
          className="accent-accent-solid"
          checked={report.start}
          onChange={({ target }) => draft.set({ start: target.checked })}
        />
        Start at once
      </label>
    </>
  );

  return (
    <>
      <FromUrl projects={projects} report={{ ...report, projectId }} onTaken={(field) => draft.set({ [field]: '' })} />
      <Form
        submission={submission}
        submitLabel="Submit report"
        footerClassName={STICKY_FOOTER}
        aside={aside}
        onSubmit={() => submission.submit({ ...report, projectId, ...reproducerOf({ kind, command, script }) })}
      >
        <div ref={fields} className="grid gap-8 pb-4 lg:grid-cols-[minmax(0,1fr)_18rem] lg:*:col-start-1">
          <Group title="What happened?" hint="Only the title and the description are required.">
            <ProjectField
              projects={projects}
              value={projectId}
              onChange={(id) => {
                setLinkedProject('');
                draft.set({ projectId: id });
              }}
            />
            <SymptomFields {...draft} />
            <AttachmentsField files={files} onChange={setFiles} />
          </Group>
          {/* Beside the fields, so that nothing moves under the pointer when it changes. */}
          <div className="min-w-0 lg:col-start-2! lg:row-span-4 lg:row-start-1">
            <div className="lg:sticky lg:top-4 lg:mt-13.5">{advice}</div>
          </div>
          <Group title="Context" hint="Leave out what you do not know.">
            <ContextFields {...draft} />
          </Group>
          <Section title="How can it be reproduced?">
            <div className="space-y-4">
              <ReproducerFields {...draft} />
            </div>
          </Section>
          <Section title="How far should it go by itself?">
            <div className="sm:*:grid-cols-3">
              <ChoiceCards<Lane> {...draft.field.lane} label="Lane" choices={LANE_CHOICES} />
            </div>
          </Section>
        </div>
      </Form>
    </>
  );
}

export function ReportBug() {
  return (
    <Page title="Report a bug" parent={{ label: 'Board', href: '/' }}>
      <div className="mx-auto max-w-5xl">
        <WithProjects permission="report">{(projects) => <BugForm projects={projects} />}</WithProjects>
      </div>
    </Page>
  );
}
