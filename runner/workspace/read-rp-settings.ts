import { posix } from 'node:path';
import { LIMITS } from '@/lib/domain/defaults';
import { readRpManifest, RP_MANIFEST } from '@/lib/domain/integrations/rp-manifest';
import type { Config } from '@/runner/ecosystems/kit/workspace';
import { Blocked } from '../job/blocked';
import type { Trees } from './trees';

/** What the `.rp.yml` of the working folder, or else of the root, says about a project. */
export async function readRpSettings(
  trees: Trees,
  base: string,
  workdir: string,
): Promise<Pick<Config, 'test' | 'guidance' | 'testFolders'>> {
  const files = await trees.list(base);
  const home = [workdir, '.'].find((folder) => files.has(posix.join(folder, RP_MANIFEST)));
  const blob = home && files.get(posix.join(home, RP_MANIFEST))?.blob;
  if (!home || !blob) return {};
  const text = await trees.text(blob);
  const manifest =
    text.length > LIMITS.text
      ? { problem: `${RP_MANIFEST} is longer than the limit of ${LIMITS.text} characters` }
      : readRpManifest(text);
  if ('problem' in manifest) throw new Blocked(`${manifest.problem}. Correct it in the repository, then try again.`);

  const { verifyCommand, tests } = manifest;
  const testFolders = tests.map((folder) => posix.join(home, folder));
  const guidance = [
    tests.length > 0 && `A fix must add or change a test in ${testFolders.join(' or ')}.`,
    manifest.guidance,
  ]
    .filter(Boolean)
    .join('\n');
  return {
    ...(verifyCommand && {
      test: home === workdir ? verifyCommand : `cd ${posix.relative(`/${workdir}`, '/')} && ${verifyCommand}`,
    }),
    ...(guidance && { guidance }),
    ...(tests.length > 0 && { testFolders }),
  };
}
