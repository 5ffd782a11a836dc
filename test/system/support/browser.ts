import { randomUUID } from 'node:crypto';
import { inject } from 'vitest';
import { api } from '@/lib/contracts/api';
import { connect } from '@/lib/contracts/call';

export const PASSWORD = 'a long enough password';

/** What a browser does for a person: it keeps cookies, names its origin and follows a provider's redirects. */
export function browserAt(url = inject('instance').url, extraHeaders = {}) {
  const jar = new Map();
  const headers = () => ({ cookie: [...jar.values()].join('; '), origin: url, ...extraHeaders });

  async function request(path, init = {}) {
    const response = await fetch(new URL(path, url), { ...init, headers: headers(), redirect: 'manual' });
    for (const [pair] of response.headers.getSetCookie().map((cookie) => cookie.split(';')))
      jar.set(pair.split('=')[0], pair);
    return response;
  }

  async function submit(path, fields) {
    const csrf = await (await request('/api/auth/csrf')).json();
    return request(path, { method: 'POST', body: new URLSearchParams({ ...csrf, ...fields }) });
  }

  return {
    headers,
    request,
    call: connect({ url, headers }),
    signIn: (email, password = PASSWORD) => submit('/api/auth/callback/credentials', { email, password }),
    signOut: () => submit('/api/auth/signout', {}),
    /** The email of whoever is signed in. */
    whoAmI: async () => (await (await request(api.getAccount.path)).json()).email,
    /** Gives the page on which the person ends. */
    async throughProvider(id, callbackUrl = '/') {
      let response = await submit(`/api/auth/signin/${id}`, { callbackUrl });
      for (;;) {
        const next = new URL(response.headers.get('location'), url);
        if (next.origin === url && !next.pathname.startsWith('/api/')) return next.pathname + next.search;
        response = await request(next);
      }
    },
  };
}

export const tokenIn = (link) => link.split(/[/=]/).at(-1);

/** A new account that has joined a team by a link, and is signed in. */
export async function newMember(team, role, url = undefined) {
  const browser = browserAt(url);
  const email = `${role}-${randomUUID()}@example.com`;
  const { link } = await team.call(api.invite, { body: { role } });
  await browser.call(api.signUpInvited, {
    body: { token: tokenIn(link), name: `Test ${role}`, email, password: PASSWORD },
  });
  await browser.signIn(email);
  const { id } = (await team.call(api.listMembers, {})).items.find((member) => member.email === email);
  return { ...browser, id, email };
}
