'use client';

import { useQuery } from '@tanstack/react-query';
import { CircleCheck, CircleX, FolderGit2, Plus, TriangleAlert } from 'lucide-react';
import Link from 'next/link';
import { Badge, Tag, type Sign } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded } from '@/components/ui/loaded';
import { Page } from '@/components/ui/page';
import { working } from '@/components/ui/verdict-signs';
import { projectPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { useCan } from '@/lib/client/viewer';
import type { Project } from '@/lib/contracts/project';
import { count } from '@/lib/domain/text/words';
import { FirstSteps } from './first-steps';
import { useInspectionWaits } from './use-inspection-waits';

function signOf({ inspecting, problem }: Project, noRunner?: string | null): Sign {
  if (noRunner) return { label: 'No runner', tone: 'warn', icon: TriangleAlert };
  if (inspecting) return working('Reading');
  return problem
    ? { label: 'Cannot be read', tone: 'bad', icon: CircleX }
    : { label: 'Ready', tone: 'good', icon: CircleCheck };
}

export function NoProjects() {
  return (
    <EmptyState icon={FolderGit2} title="No projects yet" actions={<FirstSteps />}>
      A project is a git repository that runners can clone, build and test.
    </EmptyState>
  );
}

function ProjectRow({ project }: { project: Project }) {
  const noRunner = useInspectionWaits().get(project.id);
  return (
    <li>
      <Link
        href={projectPath(project.id)}
        className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-3 hover:bg-sunken"
      >
        <div className="min-w-0 flex-1 basis-64">
          <p className="flex items-center gap-2 font-medium">
            <span className="truncate">{project.name}</span>
            <Tag>{project.key}</Tag>
          </p>
          <code className="block truncate text-xs text-muted">{project.repoUrl}</code>
        </div>
        <span className="text-muted">{count(project.issueCount, 'issue')}</span>
        <span className="flex justify-end sm:w-32">
          <Badge sign={signOf(project, noRunner)} />
        </span>
      </Link>
    </li>
  );
}

export function ProjectList() {
  const projects = useQuery(queries.projects());
  const add = useCan('configure') && Boolean(projects.data?.items.length) && (
    <ButtonLink href="/projects/new" icon={Plus}>
      Add a project
    </ButtonLink>
  );
  return (
    <Page title="Projects" actions={add}>
      <Loaded query={projects} what="list of projects">
        {({ items }) =>
          items.length === 0 ? (
            <NoProjects />
          ) : (
            <ul className="card divide-y">
              {items.map((project) => (
                <ProjectRow key={project.id} project={project} />
              ))}
            </ul>
          )
        }
      </Loaded>
    </Page>
  );
}
