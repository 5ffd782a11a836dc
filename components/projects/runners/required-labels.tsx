import { useState } from 'react';
import { Tag } from '@/components/ui/badge';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { FetchedList } from '@/components/ui/lists';
import { Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useSubmit } from '@/lib/client/use-submit';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { RequiredLabels, type ProjectLabels } from '@/lib/contracts/team-runners';
import { LabelsField, labelsOf } from './labels-field';

function LabelsDialog({ project: { id, name, labels }, onClose }: { project: ProjectLabels; onClose: () => void }) {
  const [text, setText] = useState(labels.join(', '));
  const submission = useSubmit(RequiredLabels, (body) => call(api.requireLabels, { params: { id }, body }), onClose);
  return (
    <Dialog title={`Runners for ${name}`} onClose={onClose}>
      <Form submission={submission} submitLabel="Save" onSubmit={() => submission.submit({ labels: labelsOf(text) })}>
        <LabelsField
          hint="A runner needs all of them. Leave it empty for any runner."
          value={text}
          onChange={setText}
        />
      </Form>
    </Dialog>
  );
}

function ProjectRow({ project }: { project: ProjectLabels }) {
  return (
    <li className="flex min-h-11 items-center gap-2 py-2 pr-2 pl-4">
      <div className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1">
        <span className="truncate font-medium">{project.name}</span>
        {project.labels.map((label) => (
          <Tag key={label}>{label}</Tag>
        ))}
        {project.labels.length === 0 && <span className="text-xs text-muted">Any runner</span>}
      </div>
      {useCan('configure') && (
        <DialogButton small variant="quiet" aria-label={`Change the labels of ${project.name}`} label="Change">
          {(close) => <LabelsDialog project={project} onClose={close} />}
        </DialogButton>
      )}
    </li>
  );
}

export function ProjectRequirements() {
  return (
    <Section title="Required labels" hint="A project’s jobs go only to runners that have all of its labels.">
      <FetchedList query={queries.requiredLabels()} what="list of projects" empty="This team has no projects yet.">
        {(project) => <ProjectRow key={project.id} project={project} />}
      </FetchedList>
    </Section>
  );
}
