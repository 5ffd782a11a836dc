import type { Project } from '@/lib/contracts/project';
import type { Inspection, ProjectConfig } from '@/lib/contracts/project-config';
import type { Prisma } from '../generated/client';
import type { Caller } from '../identity/caller';
import { db, found } from '../platform/db';
import { pick } from '../platform/pick';
import { ACTIVE } from '../runners/active';
import { LIVE_FORGES } from './forge-rows';
import { mayUseForgeToken } from './git-credential';
import { hookPathOf } from './push-hook';

const include = {
  secrets: { select: { name: true }, orderBy: { name: 'asc' } },
  jobs: { where: { kind: 'inspect', ...ACTIVE }, select: { id: true } },
  integrations: { where: LIVE_FORGES, select: { name: true, baseUrl: true } },
  _count: { select: { issues: true } },
} satisfies Prisma.ProjectInclude;

type Row = Prisma.ProjectGetPayload<{ include: typeof include }>;

const accessOf = ({ access, repoUrl, integrations: [forge] }: Row): Project['access'] =>
  (access as Project['access']) ??
  (forge && mayUseForgeToken(forge, repoUrl) ? { kind: 'forge', name: forge.name } : null);

const view = (row: Row): Project => ({
  ...pick(row, 'id', 'key', 'name', 'repoUrl', 'branch', 'agentId', 'reviewerId', 'problem', 'createdAt'),
  settings: row.settings as ProjectConfig,
  agentLimits: row.agentLimits as Project['agentLimits'],
  rules: row.rules as Project['rules'],
  watch: {
    head: row.head,
    at: row.watchedAt?.toISOString() ?? null,
    problem: row.watchProblem,
    hookPath: hookPathOf(row.id),
  },
  access: accessOf(row),
  secretNames: row.secrets.map(({ name }) => name),
  inspecting: row.jobs.length > 0,
  inspection: row.inspection as Inspection | null,
  issueCount: row._count.issues,
});

export const getProject = async ({ teamId }: Caller, id: string) =>
  view(found(await db().project.findUnique({ where: { id, teamId }, include }), 'project'));

export const listProjects = async ({ teamId }: Caller) =>
  (await db().project.findMany({ where: { teamId }, include, orderBy: { name: 'asc' } })).map(view);
