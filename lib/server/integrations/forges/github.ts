import { z } from 'zod';
import { githubApiOf, type ForgeRepository } from '@/lib/domain/integrations/forge-address';
import { nullIfMissing } from '../http/failure';
import { jsonApi } from '../http/json-api';
import { MAX_PAGES, type Forge } from './forge';
import { hubForge } from './hub';

const Permission = z.object({ permission: z.string(), role_name: z.string().nullish() });

export function github({ baseUrl, repository }: ForgeRepository, token: string | null): Forge {
  const api = jsonApi(`${githubApiOf(baseUrl)}/repos/${repository}`, token ? { scheme: 'Bearer', token } : null);
  const [owner] = repository.split('/');
  return {
    ...hubForge(api, repository, (branch) => ({
      query: `head=${encodeURIComponent(`${owner}:${branch}`)}`,
      maxPages: MAX_PAGES,
    })),
    async mayTriage({ name }) {
      const granted = await api
        .get(`/collaborators/${encodeURIComponent(name)}/permission`, Permission)
        .catch(nullIfMissing);
      // The triage role has the permission `read`, like any visitor of a public repository.
      return granted !== null && (['admin', 'write'].includes(granted.permission) || granted.role_name === 'triage');
    },
  };
}
