'use client';

import { CircleCheck } from 'lucide-react';
import { useState } from 'react';
import { ProjectField, WithProjects } from '@/components/projects/project-choice';
import { Button, ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { STICKY_FOOTER } from '@/components/ui/form';
import { Skeleton } from '@/components/ui/loaded';
import { ErrorNotice } from '@/components/ui/notice';
import { Group, Page } from '@/components/ui/page';
import { problemOf } from '@/lib/client/call';
import type { Project } from '@/lib/contracts/project';
import { count } from '@/lib/domain/text/words';
import { ColumnFields } from './column-fields';
import { FileDrop } from './file-drop';
import { leftOut, Preview } from './preview';
import { useImport } from './use-import';

function ImportForm({ projects }: { projects: Project[] }) {
  const [project, setProject] = useState(projects[0]?.id ?? '');
  const { file, setFile, choices, choose, preview, send } = useImport(project);
  const { data } = preview;

  if (send.data) {
    const actions = (
      <>
        <ButtonLink href={`/?project=${project}&status=triage,needs_info&layout=list`} variant="primary">
          Go to triage
        </ButtonLink>
        <Button onClick={() => setFile(null)}>Import another file</Button>
      </>
    );
    return (
      <div role="status">
        <EmptyState icon={CircleCheck} title={`Imported ${count(send.data.new, 'issue')}`} actions={actions}>
          Nothing runs until you accept one. {leftOut(send.data)}
        </EmptyState>
      </div>
    );
  }

  const problem = send.error ? problemOf(send.error) : data?.problem;
  return (
    <form
      className="space-y-6"
      onSubmit={(event) => {
        event.preventDefault();
        send.mutate();
      }}
    >
      <Group title="File" hint="Imported issues wait in triage. Importing a file again adds only what is new in it.">
        <div className="sm:max-w-xs">
          <ProjectField projects={projects} value={project} onChange={setProject} />
        </div>
        <FileDrop file={file} onFile={setFile} />
        <ErrorNotice error={preview.error} />
      </Group>
      {preview.isLoading && <Skeleton />}
      {data && (
        <>
          <ColumnFields preview={data} choices={choices} onChoose={choose} />
          {data.mapping.title && <Preview preview={data} />}
          <div className={`${STICKY_FOOTER} flex flex-wrap items-center justify-end gap-x-4 gap-y-2`}>
            <p role="status" className={`min-w-0 flex-1 basis-56 ${problem ? 'text-bad' : 'text-muted'}`}>
              {problem ?? leftOut(data)}
            </p>
            <Button
              type="submit"
              variant="primary"
              className="max-sm:grow"
              pending={send.isPending || preview.isFetching}
              disabled={data.problem !== null || data.new === 0}
            >
              {data.new === 0 ? 'Nothing to import' : `Import ${count(data.new, 'issue')}`}
            </Button>
          </div>
        </>
      )}
    </form>
  );
}

export function ImportBacklog() {
  return (
    <Page title="Import a backlog" parent={{ label: 'Board', href: '/' }}>
      <div className="mx-auto max-w-4xl">
        <WithProjects permission="report">{(projects) => <ImportForm projects={projects} />}</WithProjects>
      </div>
    </Page>
  );
}
