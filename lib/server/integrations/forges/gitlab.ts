import { z } from 'zod';
import type { ForgeRepository } from '@/lib/domain/integrations/forge-address';
import { nullIfMissing } from '../http/failure';
import { jsonApi } from '../http/json-api';
import { MaybeText, MAX_PAGES, WebUrl, type Forge, type Pull } from './forge';

/** GitLab's access levels. A planner is the least who may label an issue. */
const PLANNER = 15;
const DEVELOPER = 30;

const Access = z.object({ access_level: z.number() });
const Author = z.object({ username: z.string() });
const Project = z.object({ default_branch: MaybeText });
const Issue = z.object({ title: z.string(), description: MaybeText, author: Author });
const Note = z.object({ body: MaybeText, author: Author, system: z.boolean(), internal: z.boolean().nullish() });

export const MergeRequest = z.object({
  iid: z.number(),
  state: z.string(),
  source_branch: z.string(),
  source_project_id: z.number().nullable(),
  target_project_id: z.number(),
});
const Listed = MergeRequest.extend({ web_url: WebUrl, description: MaybeText });

/** `locked` lasts for the moment of a merge. */
export const stateOf = ({ state }: { state: string }): Pull['state'] =>
  state === 'merged' || state === 'closed' ? state : 'open';

export const isFromFork = (request: z.infer<typeof MergeRequest>) =>
  request.source_project_id !== request.target_project_id;

export function gitlab({ baseUrl, repository }: ForgeRepository, token: string | null): Forge {
  const root = jsonApi(`${baseUrl}/api/v4`, token ? { scheme: 'Bearer', token } : null);
  const project = `/projects/${encodeURIComponent(repository)}`;
  const levelOf = async (id: number) =>
    (await root.get(`${project}/members/all/${id}`, Access).catch(nullIfMissing))?.access_level ?? 0;
  const pullOf = (request: z.infer<typeof Listed>): Pull => ({
    label: `${repository}!${request.iid}`,
    url: request.web_url,
    state: stateOf(request),
    body: request.description,
  });
  return {
    async readRepository() {
      const { default_branch } = await root.get(project, Project);
      const { id } = await root.get('/user', z.object({ id: z.number() }));
      return { defaultBranch: default_branch, mayPush: (await levelOf(id)) >= DEVELOPER };
    },
    async readIssue(number) {
      const { title, description, author } = await root.get(`${project}/issues/${number}`, Issue);
      return { title, body: description, author: author.username, isPull: false };
    },
    async listComments(number) {
      const path = `${project}/issues/${number}/notes?order_by=created_at&sort=asc&per_page=100`;
      // An internal note could reach a public merge request by way of the reports.
      return (await root.list(path, Note, MAX_PAGES))
        .filter(({ system, internal }) => !system && !internal)
        .map(({ body, author }) => ({ body, author: author.username }));
    },
    addComment: (number, body) => root.post(`${project}/issues/${number}/notes`, { body }, z.unknown()),
    mayTriage: async ({ id }) => (await levelOf(id)) >= PLANNER,
    async listPulls(branch) {
      const path = `${project}/merge_requests?state=all&source_branch=${encodeURIComponent(branch)}`;
      return (await root.list(path, Listed, MAX_PAGES)).filter((request) => !isFromFork(request)).map(pullOf);
    },
    async openPull({ branch, base, title, body }) {
      const request = { source_branch: branch, target_branch: base, title, description: body };
      return pullOf(await root.post(`${project}/merge_requests`, request, Listed));
    },
  };
}
