import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { SelectField } from '@/components/ui/fields';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Group, Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { readBase64 } from '@/lib/client/files';
import { issuePath } from '@/lib/client/paths';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { useUrlFilter } from '@/lib/client/use-url-filter';
import { LANE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { NewIssue } from '@/lib/contracts/steering';
import type { Project } from '@/lib/contracts/project';
import type { Lane } from '@/lib/domain/vocabulary';
import { AttachmentsField } from './attachments-field';
import { ContextFields, SymptomFields } from './report-fields';
import { ReproducerFields } from './reproducer-fields';
import { BLANK_REPORT, reproducerOf, REQUIRED_BY_FORMS, type ReproducerValues } from './values';

const LANES = [
  { value: 'standard', label: LANE_WORDS.standard, hint: 'Runs by itself until a fix awaits approval.' },
  { value: 'guided', label: LANE_WORDS.guided, hint: 'Stops for you after reproducing and after diagnosing.' },
  { value: 'diagnose', label: LANE_WORDS.diagnose, hint: 'Finds the cause and proposes no patch.' },
  { value: 'hotfix', label: LANE_WORDS.hotfix, hint: 'Critical: one fix now, follow-ups later.' },
] as const;

const BLANK = {
  ...BLANK_REPORT,
  projectId: '',
  lane: 'standard' as Lane,
  start: true,
  kind: 'none' as ReproducerValues['kind'],
  command: '',
  script: '',
};

const CheckedIssue = NewIssue.extend(REQUIRED_BY_FORMS);

export function BugForm({ projects }: { projects: Project[] }) {
  const router = useRouter();
  const [linkedProject, setLinkedProject] = useUrlFilter('project');
  const draft = useDraft('issue', BLANK);
  const [files, setFiles] = useState<File[]>([]);
  const { kind, command, script, ...report } = draft.values;
  const projectId = (projects.find(({ id }) => id === (linkedProject || report.projectId)) ?? projects[0])?.id ?? '';

  const submission = useSubmit(
    CheckedIssue,
    async (body) => {
      const attachments = files.map(async (file) => ({ name: file.name, base64: await readBase64(file) }));
      return call(api.createIssue, { body: { ...body, attachments: await Promise.all(attachments) } });
    },
    ({ id }) => {
      draft.forget();
      router.push(issuePath(id));
    },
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
    <Form
      submission={submission}
      submitLabel="Submit report"
      footerClassName={STICKY_FOOTER}
      aside={aside}
      onSubmit={() => submission.submit({ ...report, projectId, ...reproducerOf({ kind, command, script }) })}
    >
      <div className="space-y-8 pb-4">
        <Group title="What happened?" hint="Only the title and the description are required.">
          <SelectField
            name="projectId"
            label="Project"
            options={Object.fromEntries(projects.map(({ id, name }) => [id, name]))}
            value={projectId}
            onChange={(id) => {
              setLinkedProject('');
              draft.set({ projectId: id });
            }}
          />
          <SymptomFields {...draft} />
          <AttachmentsField files={files} onChange={setFiles} />
        </Group>
        <Group title="Context" hint="Leave out what you do not know.">
          <ContextFields {...draft} />
        </Group>
        <Section title="How can it be reproduced?">
          <div className="space-y-4">
            <ReproducerFields {...draft} />
          </div>
        </Section>
        <Section title="How far should it go by itself?">
          <ChoiceCards<Lane>
            label="Lane"
            choices={LANES}
            value={report.lane}
            onChange={(lane) => draft.set({ lane })}
          />
        </Section>
      </div>
    </Form>
  );
}
