import type { z } from 'zod';
import type { Integration, IntegrationInput } from '@/lib/contracts/integration';
import type { Project } from '@/lib/contracts/project';
import { locateRepository, PUBLIC_FORGES } from '@/lib/domain/integrations/forge-address';
import { DEFAULT_LABEL, ANNOUNCEMENT_TOPICS, type ForgeKind } from '@/lib/domain/integrations/kinds';

/** The form's values, but for its secret: a draft is kept in the browser's storage. */
export const valuesOf = ({ kind, project, name, baseUrl, repository, label, topics }: Integration) => ({
  ...{ kind, projectId: project?.id ?? '', name, topics },
  ...{ baseUrl: baseUrl ?? '', repository: repository ?? '', label: label ?? '' },
});
export type Values = ReturnType<typeof valuesOf>;

export const NEW_INTEGRATION: Values = {
  ...{ kind: 'github', projectId: '', name: '', baseUrl: '', repository: '' },
  ...{ label: DEFAULT_LABEL, topics: [...ANNOUNCEMENT_TOPICS] },
};

/** The one that is chosen, or else the first, which is what a list with no choice shows. */
export const projectOf = ({ projectId }: Values, projects: Project[]) =>
  projects.find(({ id }) => id === projectId) ?? projects[0];

/** What the fields that are left empty stand for. */
export const suggestionFor = (kind: ForgeKind, project: Project | undefined) =>
  locateRepository(project?.repoUrl ?? '') ?? { baseUrl: PUBLIC_FORGES[kind], repository: '' };

export function inputOf(values: Values, typedSecret: string, projects: Project[]): z.input<typeof IntegrationInput> {
  const { kind, name, topics, label } = values;
  const secret = typedSecret.trim() || undefined;
  if (kind === 'slack' || kind === 'webhook')
    return { kind, name, topics, url: secret, projectId: values.projectId || null };
  const project = projectOf(values, projects);
  const projectId = project?.id ?? '';
  if (kind === 'sentry') return { kind, projectId, secret };
  const suggested = suggestionFor(kind, project);
  const baseUrl = values.baseUrl.trim() || suggested.baseUrl;
  return {
    kind,
    projectId,
    baseUrl,
    repository: values.repository.trim() || suggested.repository,
    label,
    token: secret,
  };
}
