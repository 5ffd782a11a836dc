import type { OAuthConfig, OIDCConfig } from 'next-auth/providers';
import GitHub, { type GitHubProfile } from 'next-auth/providers/github';
import { z } from 'zod';
import type { Provider } from '@/lib/contracts/team-people';

export interface SetUpProvider {
  id: Provider;
  name: string;
  /** A subject means one person only at one issuer, so a change of provider must not inherit the old one's links. */
  issuer: string;
  config: OAuthConfig<GitHubProfile> | OIDCConfig<Record<string, unknown>>;
}

const GitHubEmails = z.array(z.object({ email: z.string(), primary: z.boolean(), verified: z.boolean() }));

function github(clientId: string): SetUpProvider {
  const { INQUEST_GITHUB_CLIENT_SECRET: clientSecret, INQUEST_GITHUB_URL } = process.env;
  const issuer = new URL(INQUEST_GITHUB_URL || 'https://github.com').origin;
  const enterprise = issuer === 'https://github.com' ? undefined : { baseUrl: issuer };
  const api = enterprise ? `${issuer}/api/v3` : 'https://api.github.com';

  /** The profile's own address says nothing of being verified; only the list of addresses does. */
  async function request({ tokens }: { tokens: { access_token?: string } }) {
    async function read(path: string): Promise<unknown> {
      const headers = { authorization: `Bearer ${tokens.access_token}`, 'user-agent': 'Inquest' };
      const response = await fetch(api + path, { headers, signal: AbortSignal.timeout(20_000) });
      if (!response.ok) throw new Error(`GitHub answered ${response.status} for ${path}.`);
      return response.json();
    }
    const user = z.object({ id: z.number(), login: z.string(), name: z.string().nullish() }).parse(await read('/user'));
    const primary = GitHubEmails.parse(await read('/user/emails')).find((each) => each.primary);
    return { ...user, name: user.name || user.login, email: primary?.email, email_verified: primary?.verified };
  }

  const userinfo = { url: `${api}/user`, request };
  const config = GitHub({ clientId, clientSecret, enterprise, userinfo, checks: ['pkce', 'state'] });
  return { id: 'github', name: 'GitHub', issuer, config };
}

function oidc(issuer: string): SetUpProvider {
  const { INQUEST_OIDC_CLIENT_ID: clientId, INQUEST_OIDC_CLIENT_SECRET: clientSecret } = process.env;
  const name = process.env.INQUEST_OIDC_NAME || 'single sign-on';
  // Many providers put the address only in their user info, and not in the ID token.
  const config: SetUpProvider['config'] = {
    ...{ id: 'oidc', type: 'oidc', name, issuer, clientId, clientSecret },
    idToken: false,
    checks: ['pkce', 'state', 'nonce'],
  };
  return { id: 'oidc', name, issuer, config };
}

export function providers(): SetUpProvider[] {
  const { INQUEST_GITHUB_CLIENT_ID: clientId, INQUEST_OIDC_ISSUER: issuer } = process.env;
  return [...(clientId ? [github(clientId)] : []), ...(issuer ? [oidc(issuer)] : [])];
}
