/** GitHub Enterprise Server's API and webhooks, and Gitea's, as their documentation and sources have them. */
import { createHmac, randomUUID } from 'node:crypto';

export const hmac = (secret, bytes) => createHmac('sha256', secret).update(bytes).digest('hex');

const account = ({ id, name }) => ({ id, login: name });
const post = ({ author, body }) => ({ user: account(author), body });

function hub(forge, ownRoutes) {
  const repository = { full_name: forge.repository };
  const pull = ({ number, state, branch, base, body, fork }) => ({
    ...{ number, body, html_url: `${forge.url}/${forge.repository}/pull/${number}` },
    ...{ state: state === 'open' ? 'open' : 'closed', merged_at: state === 'merged' ? '2026-01-01T00:00:00Z' : null },
    head: { ref: branch, label: branch, repo: { id: fork ? 2 : 1 } },
    base: { ref: base, label: base, repo: { id: 1 } },
  });
  return {
    pull,
    routes: {
      'GET ': () => [200, { default_branch: 'main', permissions: { push: forge.mayPush } }],
      'GET /issues/(\\d+)': ({ issue }) => [
        200,
        { ...post(issue), title: issue.title, pull_request: issue.pull ?? null },
      ],
      'POST /issues/(\\d+)/comments': ({ issue, body }) => [201, post(forge.addComment(issue, body.body))],
      ...ownRoutes(pull),
    },
    commented: (number, body, sender) => [
      'issue_comment',
      { action: 'created', repository, issue: { number }, comment: { body }, sender: account(sender) },
    ],
    pushed: (branch) => ['push', { repository, ref: `refs/heads/${branch}`, after: randomUUID() }],
    closed: (closed) => ['pull_request', { action: 'closed', repository, pull_request: pull(closed) }],
  };
}

export function github(forge) {
  const invalid = (error) => [422, { message: 'Validation Failed', errors: [error] }];
  return {
    root: `/api/v3/repos/${forge.repository}`,
    authorization: `Bearer ${forge.token}`,
    limited: (seconds) => [403, { message: 'You have exceeded a secondary rate limit.' }, { 'retry-after': seconds }],
    ...hub(forge, (pull) => ({
      'GET /issues/(\\d+)/comments': ({ issue, paged }) => paged(issue.comments.map(post)),
      'GET /collaborators/([^/]+)/permission': ({ match }) => {
        const member = forge.members.some(({ name }) => name === match);
        return [200, { permission: 'read', role_name: member ? 'triage' : 'read' }];
      },
      'GET /pulls': ({ query, paged }) =>
        paged(
          forge
            .listPulls(query.get('state'))
            .filter(({ branch, fork }) => !fork && query.get('head') === `acme:${branch}`)
            .map(pull),
        ),
      'POST /pulls': ({ body: { head, base, title, body } }) => {
        if ([...body].length > 65_536) return invalid({ message: 'body is too long (maximum is 65536 characters)' });
        if ([...title].length > 256) return invalid({ message: 'title is too long (maximum is 256 characters)' });
        if (!forge.branches.includes(base)) return invalid({ field: 'base', code: 'invalid' });
        const made = forge.addPull({ branch: head, base, title, body });
        return made ? [201, pull(made)] : invalid({ message: `A pull request already exists for acme:${head}.` });
      },
    })),
    labelled: (number, name, sender) => [
      'issues',
      {
        action: 'labeled',
        repository: { full_name: forge.repository },
        issue: { number },
        label: { name },
        sender: account(sender),
      },
    ],
    headers: (event, bytes, secret) => ({
      'x-github-event': event,
      'x-hub-signature-256': `sha256=${hmac(secret, bytes)}`,
    }),
  };
}

export function gitea(forge) {
  return {
    root: `/api/v1/repos/${forge.repository}`,
    authorization: `token ${forge.token}`,
    // Gitea has no limit of its own, but the proxy before it may.
    limited: (seconds) => [429, '<html>Too many requests</html>', { 'retry-after': seconds }],
    ...hub(forge, (pull) => ({
      'GET /issues/(\\d+)/comments': ({ issue }) => [200, issue.comments.map(post)],
      'GET /assignees': () => [200, forge.members.map(account)],
      'GET /pulls': ({ query, paged }) => paged(forge.listPulls(query.get('state')).map(pull)),
      'POST /pulls': ({ body: { head, base, title, body } }) => {
        if (!forge.branches.includes(base)) return [404, { message: 'not found' }];
        const made = forge.addPull({ branch: head, base, title, body });
        return made ? [201, pull(made)] : [409, { message: 'pull request already exists for these targets' }];
      },
    })),
    labelled: (number, name, sender) => [
      'issues',
      {
        action: 'label_updated',
        repository: { full_name: forge.repository },
        issue: { number, labels: [{ name }] },
        sender: account(sender),
      },
    ],
    headers: (event, bytes, secret) => ({
      'x-gitea-event': event,
      'x-gitea-delivery': randomUUID(),
      'x-gitea-signature': hmac(secret, bytes),
    }),
  };
}
