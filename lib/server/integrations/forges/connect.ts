import type { ForgeRepository } from '@/lib/domain/integrations/forge-address';
import { isForge } from '@/lib/domain/integrations/kinds';
import type { Tx } from '@/lib/server/platform/db';
import { LIVE_FORGES } from '@/lib/server/projects/forge-rows';
import type { Integration } from '../../generated/client';
import { ServiceFailure } from '../http/failure';
import { secretOf } from '../secrets';
import { gitea } from './gitea';
import { github } from './github';
import { gitlab } from './gitlab';

const FORGES = { github, gitlab, gitea };

/** A project has at most one. */
export const forgeOfProject = (tx: Tx, projectId: string) =>
  tx.integration.findFirst({ where: { ...LIVE_FORGES, projectId } });

export function repositoryOf({ kind, baseUrl, repository }: Integration): ForgeRepository {
  if (!isForge(kind) || !baseUrl || !repository) throw new ServiceFailure('This integration is not a forge.');
  return { kind, baseUrl, repository };
}

/** With no token, it reads what the public can. */
export const forgeAt = (at: ForgeRepository, token: string | null = null) => FORGES[at.kind](at, token);

export const connectForge = (integration: Integration) =>
  forgeAt(repositoryOf(integration), secretOf(integration.sealedAccess, 'token'));
