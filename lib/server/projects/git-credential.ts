import { GitCredential } from '@/lib/contracts/job';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import type { Integration, Project } from '../generated/client';
import { unseal } from '../platform/crypto';
import type { Described } from '../runners/described';

const lost = (what: string, where: string) => ({
  problem: `The ${what} was stored under another INQUEST_SECRET. Set it again in ${where}.`,
});

/** A forge's token goes only to that forge. */
export const mayUseForgeToken = (forge: Pick<Integration, 'baseUrl'>, repoUrl: string) =>
  webUrl(repoUrl)
    ?.href.replace(/\/\/[^/]*@/, '//')
    .startsWith(`${forge.baseUrl}/`) ?? false;

/** The project's own credential, or else the token of its forge. With neither, a runner uses what its machine has. */
export function gitCredentialOf(project: Project, [forge]: Integration[]): Described<{ credential?: GitCredential }> {
  if (project.sealedCredential) {
    const text = unseal(project.sealedCredential);
    if (text === null) return lost('repository’s credential', 'the project’s settings');
    return { credential: GitCredential.parse(JSON.parse(text)) };
  }
  if (!forge?.sealedAccess || !mayUseForgeToken(forge, project.repoUrl)) return {};
  const token = unseal(forge.sealedAccess);
  if (token === null) return lost('forge’s token', 'Settings, Integrations');
  return { credential: { kind: 'token', username: forge.kind === 'github' ? 'x-access-token' : 'oauth2', token } };
}
