import { inject } from 'vitest';
import { pathOf } from '@/lib/contracts/call';
import { addMember } from '../../support/triage';
import { teamWith } from './team';

/** A member who calls the routes with their session. A refusal is thrown with its code. */
export async function personIn(teamId, name, role = 'member', instance = inject('instance')) {
  const member = await addMember(instance, teamId, name, role);
  const headers = { cookie: member.cookies.join('; '), origin: instance.url };
  async function call(endpoint, args = {}) {
    const { body } = await teamWith('', instance.url).send(endpoint.method, pathOf(endpoint, args), args.body, headers);
    if (body.error) throw Object.assign(new Error(body.error.message), body.error);
    return endpoint.reply.parse(body);
  }
  return { ...member, call };
}
