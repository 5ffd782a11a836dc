import { z } from 'zod';
import { ApiError } from '@/lib/contracts/errors';
import type { IntegrationKind } from '@/lib/domain/integrations/kinds';
import { oneLine, shorten } from '@/lib/domain/text/clip';
import { parseJson } from '@/lib/domain/text/parse-json';
import { storableStrings } from '@/lib/domain/text/storable-text';
import { sha256, unseal } from '@/lib/server/platform/crypto';
import { db, found } from '@/lib/server/platform/db';
import { rulesOf } from '@/lib/server/platform/read-columns';
import type { Integration } from '../../generated/client';
import { branchOfProject } from '../../projects/branch';
import { queueAgain, queueDelivery } from '../deliveries/queue-delivery';
import { gitlabHook } from './gitlab-hook';
import type { HookEvent, Hook, Subscription } from './hook';
import { giteaHook, githubHook } from './hub-hooks';
import { sentryHook } from './sentry-hook';

const HOOKS: Partial<Record<IntegrationKind, Hook>> = {
  github: githubHook,
  gitlab: gitlabHook,
  gitea: giteaHook,
  sentry: sentryHook,
};

/** Anyone can send such a request, so the log keeps only the last. */
async function refuse(integration: Integration, detail: string): Promise<never> {
  const entry = { key: 'refused', inbound: true, subject: 'A request that could not be trusted' };
  await db().$transaction(async (tx) => {
    await tx.delivery.deleteMany({ where: { integrationId: integration.id, key: entry.key } });
    await queueDelivery(tx, integration, { ...entry, state: 'refused', detail });
  });
  throw new ApiError('unauthorized', detail);
}

function read(hook: Hook, text: string, headers: Headers, subscription: Subscription): HookEvent {
  // A form is what GitHub sends unless it is told otherwise.
  const json = /^\s*\{/.test(text) ? text : (new URLSearchParams(text).get('payload') ?? '');
  const payload = parseJson(json, storableStrings);
  const subject = 'A request that could not be read';
  if (payload === undefined) return { subject, ignored: 'Its body is not JSON.' };
  try {
    return hook.read(payload, headers, subscription);
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error;
    return { subject, ignored: `It has no usable ${error.issues[0]?.path.join('.') || 'payload'}.` };
  }
}

/** Only checks and stores, since Sentry waits a second for the answer and GitHub ten. The queue does the work. */
export async function receiveHook(id: string, bytes: Uint8Array, headers: Headers): Promise<void> {
  const integration = found(await db().integration.findUnique({ where: { id }, include: { project: true } }), 'hook');
  const hook = found(HOOKS[integration.kind], 'hook');
  const secret = integration.sealedSecret && unseal(integration.sealedSecret);
  if (!secret) return refuse(integration, 'The integration has no secret to check it with.');
  if (!hook.isAuthentic(bytes, headers, secret))
    return refuse(integration, 'Its signature is missing, or was made with another secret.');

  const text = new TextDecoder().decode(bytes);
  const { repository, label, project } = integration;
  const watched = {
    branch: project && branchOfProject(project),
    productionRef: project && rulesOf(project).productionRef,
  };
  const heard = read(hook, text, headers, { repository, label, ...watched });
  // By content, since no service signs its delivery's id, and Gitea gives a redelivery a new one.
  const entry = { key: sha256(heard.key ?? text), inbound: true, subject: shorten(oneLine(heard.subject), 200) };
  await db().$transaction(async (tx) => {
    const work = 'task' in heard ? { task: heard.task } : { state: 'ignored' as const, detail: heard.ignored };
    const same = { integrationId: id, key: entry.key };
    // Once a setting is corrected, a redelivery of what was passed over is read anew.
    await tx.delivery.deleteMany({ where: { ...same, state: 'ignored' } });
    if (await queueDelivery(tx, integration, { ...entry, ...work })) return;
    const failed = await tx.delivery.findFirst({ where: { ...same, state: 'failed' } });
    if (failed) await queueAgain(tx, integration, failed);
  });
}
