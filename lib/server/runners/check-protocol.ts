import { z } from 'zod';
import { ApiError } from '@/lib/contracts/errors';
import { line } from '@/lib/contracts/primitives';
import { PROTOCOL } from '@/lib/contracts/runner-protocol';
import { version as appVersion } from '@/package.json';

/** What a runner of any version says of itself. Those of the first protocol named none. */
const Introduction = z.object({ runner: z.object({ version: line(40), protocol: z.number().int().default(1) }) });

/** Comes before the check of a body's shape, which would tell such a runner of a missing field and not of its version. */
export function checkProtocol(body: unknown): void {
  const runner = Introduction.safeParse(body).data?.runner;
  if (!runner || runner.protocol === PROTOCOL) return;
  const versions = `It is version ${runner.version} and speaks protocol ${runner.protocol}; the app is version ${appVersion} and speaks protocol ${PROTOCOL}.`;
  const cure =
    runner.protocol < PROTOCOL
      ? 'Upgrade the runner to the app’s version, and start it again.'
      : 'Upgrade the app first, or use a runner of its version.';
  throw new ApiError('conflict', `${versions} ${cure}`);
}
