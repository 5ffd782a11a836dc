import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const CLIENT = { id: 'inquest', secret: 'a secret that only these tests use' };

async function listen() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => void server.close().closeAllConnections();
  return { server, url: `http://127.0.0.1:${server.address().port}`, stop };
}

/** A real OpenID provider on loopback. Whoever `as` last named is signed in there. */
export async function startOidc(appUrl: string) {
  const { server, url, stop } = await listen();
  let claims;
  const key = generateKeyPairSync('rsa', { modulusLength: 2048 }).privateKey.export({ format: 'jwk' });
  const provider = new Provider(url, {
    clients: [
      { client_id: CLIENT.id, client_secret: CLIENT.secret, redirect_uris: [`${appUrl}/api/auth/callback/oidc`] },
    ],
    claims: { email: ['email', 'email_verified'], profile: ['name'] },
    features: { devInteractions: { enabled: false } },
    jwks: { keys: [key] },
    cookies: { keys: [CLIENT.secret] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_, accountId) => ({ accountId, claims: () => claims }),
  });
  const answer = provider.callback();
  server.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    const grant = new provider.Grant({ accountId: claims.sub, clientId: CLIENT.id });
    grant.addOIDCScope('openid email profile');
    const result = { login: { accountId: claims.sub }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  });
  return {
    env: {
      INQUEST_OIDC_ISSUER: url,
      INQUEST_OIDC_CLIENT_ID: CLIENT.id,
      INQUEST_OIDC_CLIENT_SECRET: CLIENT.secret,
      INQUEST_OIDC_NAME: 'Example ID',
    },
    as: (person: { sub: string; name: string; email: string; email_verified: boolean }) => void (claims = person),
    stop,
  };
}

/** Stands in for the four routes of GitHub that a sign-in uses. Whoever `as` last named is signed in there. */
export async function startGitHub() {
  const { server, url, stop } = await listen();
  let person;
  server.on('request', async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, url);
    const json = (body) => response.setHeader('content-type', 'application/json').end(JSON.stringify(body));
    if (pathname === '/login/oauth/authorize') {
      const query = new URLSearchParams({ code: 'granted', state: searchParams.get('state') });
      return response.writeHead(302, { location: `${searchParams.get('redirect_uri')}?${query}` }).end();
    }
    if (
      pathname === '/login/oauth/access_token' &&
      new URLSearchParams(await text(request)).get('code') === 'granted'
    ) {
      return json({ access_token: 'access', token_type: 'bearer' });
    }
    if (request.headers.authorization !== 'Bearer access') return response.writeHead(401).end();
    const { id, email, verified } = person;
    json(
      pathname === '/api/v3/user'
        ? { id, login: `login-${id}`, name: null, email }
        : [{ email, verified, primary: true }],
    );
  });
  return {
    env: { INQUEST_GITHUB_URL: url, INQUEST_GITHUB_CLIENT_ID: CLIENT.id, INQUEST_GITHUB_CLIENT_SECRET: CLIENT.secret },
    as: (given: { id: number; email: string; verified: boolean }) => void (person = given),
    stop,
  };
}
