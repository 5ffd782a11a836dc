import { GitCredential } from '@/lib/contracts/job';
import { webUrl } from '@/lib/domain/integrations/forge-address';
import { unsealForJob } from '@/lib/server/runners/job-blocked';
import type { Integration, Project } from '../generated/client';

/** A forge's token goes only to that forge. */
export const mayUseForgeToken = (forge: Pick<Integration, 'baseUrl'>, repoUrl: string) =>
  webUrl(repoUrl)
    ?.href.replace(/\/\/[^/]*@/, '//')
    .startsWith(`${forge.baseUrl}/`) ?? false;

/** The project's own credential, or else the token of its forge. With neither, a runner uses what its machine has. */
export function gitCredentialOf(project: Project, [forge]: Integration[]): GitCredential | undefined {
  if (project.sealedCredential) {
    const text = unsealForJob(project.sealedCredential, 'repository’s credential', 'the project’s settings');
    return GitCredential.parse(JSON.parse(text));
  }
  if (!forge?.sealedAccess || !mayUseForgeToken(forge, project.repoUrl)) return undefined;
  const token = unsealForJob(forge.sealedAccess, 'forge’s token', 'Settings, Integrations');
  return { kind: 'token', username: forge.kind === 'github' ? 'x-access-token' : 'oauth2', token };
}
