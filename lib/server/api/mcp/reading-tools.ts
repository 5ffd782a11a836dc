import { z } from 'zod';
import { api } from '@/lib/contracts/api';
import { ApiError } from '@/lib/contracts/errors';
import { REPORT_KINDS } from '@/lib/contracts/history-api';
import { ById, Id, IssueKey } from '@/lib/contracts/primitives';
import { textOfView } from '@/lib/domain/issues/attachments/text-of-view';
import { viewOf } from '@/lib/domain/issues/attachments/view';
import { getReport } from '@/lib/server/history/documents/get-report';
import { getSolution, listSolutions } from '@/lib/server/history/solutions/get-solution';
import { projectNamed } from '@/lib/server/integrations/imports/receive';
import { getAttachment } from '@/lib/server/issues/evidence/get-attachment';
import { getRun } from '@/lib/server/issues/evidence/get-run';
import { getTrail } from '@/lib/server/issues/evidence/get-trail';
import { issueIdOf } from '@/lib/server/issues/search/find-by-key';
import { search } from '@/lib/server/issues/search/search';
import { listIssues } from '@/lib/server/issues/view/get-issue';
import { listProjects } from '@/lib/server/projects/get-project';
import { awaitIssue } from './await-issue';
import { tool, type Session } from './tool';
import { untrusted } from './tool-content';

/** Clients give up on a call after a minute. */
export const WaitSeconds = z.number().min(0).max(50);
/** Models take no larger picture. */
const LARGEST_IMAGE = 3.5 * 2 ** 20;

export const OnIssue = z.object({ issue: z.union([IssueKey, Id]).describe('Its key, such as WEB-42, or its id.') });
export const ProjectName = z.string().max(100).describe('A project’s key or id.');

const Listing = { project: ProjectName.optional(), limit: z.number().int().min(1).max(50).default(20) };
const idOfProject = async ({ caller }: Session, name?: string) => name && (await projectNamed(caller, name)).id;
const joined = (pieces: { text: string }[]) => pieces.map(({ text }) => text).join('');

export const READING_TOOLS = [
  tool({
    name: 'list_projects',
    description: 'The team’s projects, each a repository that bugs can be filed against.',
    route: api.listProjects,
    input: z.object({}),
    async run(_, { caller }) {
      const projects = await listProjects(caller);
      return untrusted({
        items: projects.map(({ id, key, name, repoUrl, branch }) => ({ id, key, name, repoUrl, branch })),
      });
    },
  }),
  tool({
    name: 'list_issues',
    description: 'Issues, newest first, with what each waits for.',
    route: api.listIssues,
    input: api.listIssues.query.omit({ projectId: true }).extend(Listing),
    async run({ project, ...query }, session) {
      const page = await listIssues(session.caller, { ...query, projectId: await idOfProject(session, project) });
      const items = page.items.map(({ key, title, status, severity, nextStep }) => ({
        ...{ key, title, status, severity },
        nextStep: nextStep.headline,
      }));
      return untrusted({ ...page, items });
    },
  }),
  tool({
    name: 'search',
    description: 'Searches issues, incidents and past solutions by words or an error message, best first.',
    route: api.search,
    input: api.search.query.required({ q: true }).extend({ limit: Listing.limit }),
    async run(query, { caller }) {
      const { items, nextCursor } = await search(caller, query);
      const hits = items.map((hit) => ({ ...hit, title: joined(hit.title), snippet: joined(hit.snippet) }));
      return untrusted({ items: hits, nextCursor });
    },
  }),
  tool({
    name: 'get_issue',
    description:
      'An issue with its evidence: report, reproducer, the commit that brought the bug, suspected lines, tested hypotheses, diagnosis, and each fix option with its proof. An option whose `stopgap` is set takes away what that text says, and is no full fix.',
    route: api.getIssue,
    input: OnIssue.extend({
      waitSeconds: WaitSeconds.default(0).describe('While it is busy, wait up to so long.'),
    }),
    async run({ issue, waitSeconds }, session) {
      const id = await issueIdOf(session.caller, issue);
      const { phases, bisect, agentWork, ...evidence } = await awaitIssue(session, id, waitSeconds);
      return untrusted(evidence);
    },
  }),
  tool({
    name: 'get_trail',
    description: 'Everything that was checked on an issue and what it showed, oldest first.',
    route: api.getTrail,
    input: OnIssue,
    run: async ({ issue }, { caller }) => untrusted({ items: await getTrail(caller, await issueIdOf(caller, issue)) }),
  }),
  tool({
    name: 'get_report',
    description: 'A written report on an issue, as Markdown.',
    route: api.getReport,
    input: OnIssue.extend({ kind: z.enum(REPORT_KINDS).default('debug') }),
    run: async ({ issue, kind }, { caller }) =>
      untrusted((await getReport(caller, await issueIdOf(caller, issue), kind)).content),
  }),
  tool({
    name: 'get_run',
    description: 'One run that a verdict or a check rests on: its command, commit, patch, exit code and output.',
    route: api.getRun,
    input: ById,
    run: async ({ id }, { caller }) => untrusted(await getRun(caller, id)),
  }),
  tool({
    name: 'read_attachment',
    description:
      'An issue’s attachment: a log, a screenshot, the failing requests of a HAR file, or where a trace failed.',
    route: api.viewAttachment,
    input: ById,
    async run({ id }, { caller }) {
      const file = await getAttachment(caller, id);
      const view = viewOf(file);
      if (view.kind === 'unreadable') throw new ApiError('invalid', view.problem);
      if (view.kind !== 'image') return untrusted(textOfView(view) ?? '');
      if (file.size > LARGEST_IMAGE) throw new ApiError('too_large', 'This picture is too large to hand to a model.');
      const image = { type: 'image' as const, mimeType: view.type, data: Buffer.from(file.content).toString('base64') };
      return [...untrusted(`The picture ${file.name} follows, and is as untrusted as its name.`), image];
    },
  }),
  tool({
    name: 'list_solutions',
    description: 'Fixes that were proven and approved before, each with its cause, newest first.',
    route: api.listSolutions,
    input: api.listSolutions.query.omit({ projectId: true }).extend(Listing),
    run: async ({ project, ...query }, session) =>
      untrusted(await listSolutions(session.caller, { ...query, projectId: await idOfProject(session, project) })),
  }),
  tool({
    name: 'get_solution',
    description: 'A past solution, with its approach and its patch.',
    route: api.getSolution,
    input: ById,
    run: async ({ id }, { caller }) => untrusted(await getSolution(caller, id)),
  }),
];
