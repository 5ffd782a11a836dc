import { may, type Permission } from '@/lib/domain/identity/permissions';
import { subscribe } from '@/lib/server/platform/bus';
import { identify } from './admit-caller';

/** A stream outlives the check that let it open, so it ends when its caller would no longer pass. */
export async function guardStream(
  response: Response,
  request: Request,
  { teamId, permission }: { teamId: string; permission: Permission },
): Promise<Response> {
  if (!response.body) return response;
  let end = () => {};
  const gate = new TransformStream({ start: (stream) => void (end = () => stream.terminate()) });

  async function check(): Promise<void> {
    const caller = await identify(request).catch(() => null);
    if (caller?.teamId !== teamId || !may(caller, permission)) end();
  }

  // A stream that loses the bus ends by itself.
  const unsubscribe = await subscribe(
    teamId,
    ({ topic }) => topic === 'member' && void check(),
    () => {},
  );
  void response.body.pipeTo(gate.writable).then(unsubscribe, unsubscribe);
  // Access may have gone before the subscription began.
  await check();
  return new Response(gate.readable, response);
}
