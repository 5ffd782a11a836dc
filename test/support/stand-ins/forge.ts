import { randomUUID } from 'node:crypto';
import { serveGit } from './git-http';
import { gitlab } from './gitlab-dialect';
import { gitea, github } from './hub-dialects';
import { listen } from './listen';

export const REPORTER = { id: 11, name: 'reporter' };
export const TRIAGER = { id: 12, name: 'triager' };

/** A forge with the one private repository acme/shop. With `gitPath`, it serves that repository's git too. */
export async function startForge(kind, { gitPath = null } = {}) {
  const issues = [];
  const surprises = [];
  let quietUntil = 0;
  const forge = {
    ...{ kind, repository: 'acme/shop', token: `token-${randomUUID()}`, bot: { id: 10, name: 'bot' } },
    ...{ isPublic: false, mayPush: true, members: [TRIAGER], branches: ['main'], pulls: [] },
    /** Requests that came while it had asked for quiet. */
    tooEarly: 0,

    addIssue(fields = {}) {
      const number = issues.length + 1;
      const url = `${forge.url}/acme/shop${kind === 'gitlab' ? '/-' : ''}/issues/${number}`;
      const report = { title: 'Totals are off by one', body: 'total([1, 2]) gives 4 instead of 3.' };
      issues.push({ number, url, author: REPORTER, comments: [], ...report, ...fields });
      return issues.at(-1);
    },
    addComment: (issue, body, author = forge.bot) => issue.comments[issue.comments.push({ author, body }) - 1],
    addPull(pull) {
      const isSame = ({ branch, base, state, fork }) =>
        state === 'open' && !fork && branch === pull.branch && base === pull.base;
      if (forge.pulls.some(isSame)) return null;
      return forge.pulls[forge.pulls.push({ number: 100 + forge.pulls.length, state: 'open', body: '', ...pull }) - 1];
    },
    listPulls: (state) => forge.pulls.filter((pull) => state === 'all' || pull.state === 'open').toReversed(),

    /** The next request that matches is given to `instead`, with a function that answers it as usual. */
    once: (pattern, instead) => surprises.push({ pattern, instead }),
    /** It does what it is asked, but its answer never arrives. */
    loseAnswer: (pattern) => forge.once(pattern, (answer) => void answer()),
    limit: (pattern, seconds) =>
      forge.once(pattern, () => ((quietUntil = Date.now() + seconds * 1000), dialect.limited(seconds))),

    /** Sends a webhook, spaced as no serialiser would write it again, and gives the status of the answer. */
    async emit({ hookUrl, secret }, type, ...details) {
      const [event, payload] = dialect[type](...details);
      const body = JSON.stringify(payload, null, 3);
      const headers = { 'content-type': 'application/json', ...dialect.headers(event, body, secret) };
      return (await fetch(hookUrl, { method: 'POST', headers, body })).status;
    },
  };

  function answer({ method, url, headers, bytes }) {
    const anonymous = !headers.authorization;
    if (!headers['user-agent']) return [403, { message: 'A User-Agent header is required' }];
    if (!anonymous && headers.authorization !== dialect.authorization) return [401, { message: 'Bad credentials' }];
    const query = url.searchParams;
    function paged(items) {
      const [page, size] = [
        Number(query.get('page') ?? 1),
        Math.min(Number(query.get('per_page') ?? query.get('limit') ?? 20), 100),
      ];
      const next = new URL(url);
      next.searchParams.set('page', page + 1);
      return [
        200,
        items.slice((page - 1) * size, page * size),
        page * size < items.length ? { link: `<${next}>; rel="next"` } : {},
      ];
    }
    for (const [route, handle] of Object.entries(dialect.routes)) {
      const found = new RegExp(`^${route.replace(' ', ` ${dialect.root}`)}$`).exec(`${method} ${url.pathname}`);
      const issue = issues[found?.[1] - 1];
      if (!found || (route.includes('/issues/') && !issue) || (anonymous && (!forge.isPublic || method !== 'GET')))
        continue;
      return handle({ match: found[1], issue, query, paged, anonymous, body: bytes.length > 0 && JSON.parse(bytes) });
    }
    return [404, { message: 'Not Found' }];
  }

  const server = await listen((request) => {
    if (request.url.pathname.startsWith('/acme/shop.git/')) return serveGit(request, gitPath, forge.token);
    if (request.at < quietUntil) return (forge.tooEarly++, dialect.limited(60));
    const index = surprises.findIndex(({ pattern }) => pattern.test(`${request.method} ${request.url.pathname}`));
    return index < 0 ? answer(request) : surprises.splice(index, 1)[0].instead(() => answer(request));
  });
  Object.assign(forge, server, { gitUrl: `${server.url}/acme/shop.git` });
  const dialect = { github, gitlab, gitea }[kind](forge);
  return forge;
}
