/** What GitHub's API has in common with that of Gitea and Forgejo, which is modelled on it. */
import { z } from 'zod';
import type { jsonApi } from '../http/json-api';
import { MaybeText, MAX_PAGES, WebUrl, type Forge, type Pull } from './forge';

const Post = z.object({ body: MaybeText, user: z.object({ login: z.string() }).nullish() });
const Issue = Post.extend({ title: z.string(), pull_request: z.unknown().optional() });
const Repository = z.object({ default_branch: z.string(), permissions: z.object({ push: z.boolean() }).nullish() });
const End = z.object({ ref: z.string(), label: MaybeText, repo: z.object({ id: z.number() }).nullish() });

export const HubPull = z.object({
  number: z.number(),
  html_url: WebUrl,
  state: z.string(),
  merged_at: z.string().nullish(),
  body: MaybeText,
  head: End,
  base: End,
});
export type HubPull = z.infer<typeof HubPull>;

export const stateOf = ({ state, merged_at }: HubPull): Pull['state'] =>
  state === 'open' ? 'open' : merged_at ? 'merged' : 'closed';

/** Once Gitea has deleted a merged branch, `ref` names the pull request, and only `label` the branch. */
export const branchOf = ({ head }: HubPull) => (head.ref.startsWith('refs/pull/') ? head.label : head.ref);

export const isFromFork = ({ head, base }: HubPull) => head.repo?.id !== base.repo?.id;

/** A deleted account has no name. */
const postOf = ({ body, user }: z.infer<typeof Post>) => ({ body, author: user?.login ?? 'ghost' });

/** `api` is rooted at the repository. `pullsOf` gives a query that narrows the pull requests as far as the forge can. */
export function hubForge(
  api: ReturnType<typeof jsonApi>,
  repository: string,
  pullsOf: (branch: string) => { query: string; maxPages: number },
): Omit<Forge, 'mayTriage'> {
  const pullOf = (pull: HubPull): Pull => ({
    label: `${repository}#${pull.number}`,
    url: pull.html_url,
    state: stateOf(pull),
    body: pull.body,
  });
  return {
    async readRepository() {
      const { default_branch, permissions } = await api.get('', Repository);
      return { defaultBranch: default_branch, mayPush: permissions?.push ?? false };
    },
    async readIssue(number) {
      const issue = await api.get(`/issues/${number}`, Issue);
      return { ...postOf(issue), title: issue.title, isPull: Boolean(issue.pull_request) };
    },
    listComments: async (number) =>
      (await api.list(`/issues/${number}/comments?per_page=100`, Post, MAX_PAGES)).map(postOf),
    addComment: (number, body) => api.post(`/issues/${number}/comments`, { body }, z.unknown()),
    async listPulls(branch) {
      const { query, maxPages } = pullsOf(branch);
      const pulls = await api.list(`/pulls?state=all&${query}`, HubPull, maxPages);
      return pulls.filter((pull) => branchOf(pull) === branch && !isFromFork(pull)).map(pullOf);
    },
    openPull: async ({ branch, ...pull }) => pullOf(await api.post('/pulls', { ...pull, head: branch }, HubPull)),
  };
}
