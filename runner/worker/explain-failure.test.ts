import { expect, it, onTestFinished } from 'vitest';
import { api } from '@/lib/contracts/api';
import { listen } from '@/test/support/stand-ins/listen';
import { connectRunner } from './connect-runner';
import { explainOutage } from './explain-failure';

it('says in one line that an https address leads to plain HTTP', async () => {
  const server = await listen(() => [200, {}]);
  onTestFinished(server.stop);
  const url = server.url.replace('http:', 'https:');
  const said = await connectRunner(url, 'made-up')(api.health, {}).catch((error) => explainOutage(url, error));
  expect(said).toMatch(/^Cannot reach .* \(it does not speak TLS\).* http:\/\/\?$/);
});

it.each([
  ['DEPTH_ZERO_SELF_SIGNED_CERT', 'self-signed certificate', /\(self-signed certificate\).*NODE_EXTRA_CA_CERTS/],
  ['UNABLE_TO_GET_ISSUER_CERT_LOCALLY', 'unable to get local issuer certificate', /NODE_EXTRA_CA_CERTS/],
  ['CERT_HAS_EXPIRED', 'certificate has expired', /\(certificate has expired\); trying until it answers\.$/],
  ['ECONNREFUSED', '', /\(ECONNREFUSED\)/],
])('explains %s', (code, message, said) => {
  expect(explainOutage('https://inquest.example.com', Object.assign(new Error(message), { code }))).toMatch(said);
});
