/** GitLab's API and webhooks, as its documentation has them. */
import { randomUUID } from 'node:crypto';

const account = ({ id, name }) => ({ id, username: name });
const note = ({ author, body }) => ({ author: account(author), body, system: false, internal: false });
const SYSTEM_NOTE = { author: { id: 1, username: 'root' }, body: 'changed the description', system: true };

export function gitlab(forge) {
  const at = `/projects/${encodeURIComponent(forge.repository)}`;
  const project = { path_with_namespace: forge.repository };
  const request = ({ number, state, branch, body, fork }) => ({
    ...{ iid: number, description: body, web_url: `${forge.url}/${forge.repository}/-/merge_requests/${number}` },
    ...{ state: state === 'open' ? 'opened' : state, source_branch: branch },
    ...{ source_project_id: fork ? 2 : 1, target_project_id: 1 },
  });
  function open({ source_branch: branch, target_branch: base, title, description: body }) {
    if (!branch || !base || !title) return [400, { error: 'source_branch, target_branch or title is missing' }];
    if ([...title].length > 255) return [400, { message: { title: ['is too long (maximum is 255 characters)'] } }];
    const made = forge.addPull({ branch, base, title, body });
    return made ? [201, request(made)] : [409, { message: ['Für diesen Branch gibt es bereits einen Merge Request'] }];
  }
  return {
    root: '/api/v4',
    authorization: `Bearer ${forge.token}`,
    limited: (seconds) => [429, 'Retry later', { 'retry-after': seconds, 'ratelimit-remaining': 0 }],
    routes: {
      'GET /user': () => [200, account(forge.bot)],
      [`GET ${at}`]: () => [200, { default_branch: 'main' }],
      [`GET ${at}/members/all/(\\d+)`]: ({ match }) => {
        if (Number(match) === forge.bot.id) return [200, { access_level: forge.mayPush ? 30 : 20 }];
        return forge.members.some(({ id }) => id === Number(match))
          ? [200, { access_level: 20 }]
          : [404, { message: '404 Not found' }];
      },
      [`GET ${at}/issues/(\\d+)`]: ({ issue }) => [
        200,
        { title: issue.title, description: issue.body, author: account(issue.author) },
      ],
      [`GET ${at}/issues/(\\d+)/notes`]: ({ issue, query, paged, anonymous }) => {
        if (anonymous) return [401, { message: '401 Unauthorized' }];
        const notes = [SYSTEM_NOTE, ...issue.comments.map(note)];
        return paged(query.get('sort') === 'asc' ? notes : notes.reverse());
      },
      [`POST ${at}/issues/(\\d+)/notes`]: ({ issue, body }) => [201, note(forge.addComment(issue, body.body))],
      [`GET ${at}/merge_requests`]: ({ query, paged }) =>
        paged(
          forge
            .listPulls(query.get('state') ?? 'all')
            .filter(({ branch }) => branch === query.get('source_branch'))
            .map(request),
        ),
      [`POST ${at}/merge_requests`]: ({ body }) => open(body),
    },
    labelled: (iid, title, sender) => [
      'Issue Hook',
      {
        ...{ object_kind: 'issue', project, user: account(sender), object_attributes: { iid, action: 'update' } },
        ...{ labels: [{ title }], changes: { labels: { previous: [], current: [{ title }] } } },
      },
    ],
    commented: (iid, text, sender) => [
      'Note Hook',
      {
        object_kind: 'note',
        project,
        user: account(sender),
        object_attributes: { note: text, action: 'create' },
        issue: { iid },
      },
    ],
    pushed: (branch) => [
      'Push Hook',
      { object_kind: 'push', project, ref: `refs/heads/${branch}`, after: randomUUID() },
    ],
    closed: (pull) => [
      'Merge Request Hook',
      {
        object_kind: 'merge_request',
        project,
        object_attributes: { ...request(pull), action: pull.state === 'merged' ? 'merge' : 'close' },
      },
    ],
    headers: (event, _, secret) => ({ 'x-gitlab-event': event, 'x-gitlab-token': secret }),
  };
}
