import { z } from 'zod';
import type { ForgeRepository } from '@/lib/domain/integrations/forge-address';
import { jsonApi } from '../http/json-api';
import { MAX_PAGES, type Forge } from './forge';
import { hubForge } from './hub';

/** Not every version can filter by branch. What is looked for is days old at most, so the newest 250 will hold it. */
const RECENT_PULLS = { query: 'sort=recentupdate&limit=50', maxPages: 5 };

export function gitea({ baseUrl, repository }: ForgeRepository, token: string | null): Forge {
  const api = jsonApi(`${baseUrl}/api/v1/repos/${repository}`, token ? { scheme: 'token', token } : null);
  return {
    ...hubForge(api, repository, () => RECENT_PULLS),
    // Only an administrator's token may ask for another person's permission, but any may ask who can be assigned.
    mayTriage: async ({ id }) =>
      (await api.list('/assignees', z.object({ id: z.number() }), MAX_PAGES)).some((user) => user.id === id),
  };
}
