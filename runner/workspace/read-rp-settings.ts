import { posix } from 'node:path';
import { LIMITS } from '@/lib/domain/defaults';
import { readRpManifest, RP_MANIFEST } from '@/lib/domain/integrations/rp-manifest';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { Blocked } from '../job/blocked';

type RpSettings = Pick<Config, 'test' | 'guidance' | 'testFolders'>;

/** What the `.rp.yml` of the working folder, or else of the root, says about a project. */
export async function readRpSettings(root: Sources, workdir: string): Promise<RpSettings> {
  const home = [workdir, '.'].find((folder) => root.has(posix.join(folder, RP_MANIFEST)));
  if (!home) return {};
  const text = await root.read(posix.join(home, RP_MANIFEST));
  const manifest =
    text.length > LIMITS.text
      ? { problem: `${RP_MANIFEST} is longer than the limit of ${LIMITS.text} characters` }
      : readRpManifest(text);
  if ('problem' in manifest) throw new Blocked(`${manifest.problem}. Correct it in the repository, then try again.`);

  const { verifyCommand, tests } = manifest;
  const testFolders = tests.map((folder) => posix.join(home, folder));
  const testRule = tests.length > 0 && `A fix must add or change a test in ${testFolders.join(' or ')}.`;
  const guidance = [testRule, manifest.guidance].filter(Boolean).join('\n');
  return {
    ...(verifyCommand && {
      test: home === workdir ? verifyCommand : `cd ${posix.relative(`/${workdir}`, '/')} && ${verifyCommand}`,
    }),
    ...(guidance && { guidance }),
    ...(tests.length > 0 && { testFolders }),
  };
}
