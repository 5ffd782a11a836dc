/** The key of a CI source is a hash of the test's name, and then its file as CI first spelt it. */
import { groupBy } from '@/lib/domain/group-by';
import { bestFileMatch, plainName, type TestName } from '@/lib/domain/integrations/ci/failure';
import { sha256 } from '@/lib/server/platform/crypto';
import { db } from '@/lib/server/platform/db';

const HASH_LENGTH = 32;
/** An index entry holds about 2,700 bytes, and a character takes up to four. */
const LONGEST_FILE = 500;

const hashOf = (name: string) => sha256(plainName(name) || name).slice(0, HASH_LENGTH);

/** Gives each test of an upload its key: that of an issue which it has already, however that upload spelt it. */
export async function keyFinder(projectId: string) {
  const sources = await db().source.findMany({ where: { projectId, kind: 'ci' }, select: { key: true } });
  const filed = sources.map(({ key }) => ({ hash: key.slice(0, HASH_LENGTH), file: key.slice(HASH_LENGTH) || null }));
  const filesByHash = groupBy(filed, ({ hash }) => hash);
  return ({ name, file }: TestName) => {
    const hash = hashOf(name);
    const files = filesByHash.get(hash) ?? [];
    const known = bestFileMatch(files, file);
    // Two tests of one upload are two tests, even if their files have the same name.
    if (known) files.splice(files.indexOf(known), 1);
    return { key: hash + ((known ?? { file }).file ?? '').slice(-LONGEST_FILE), isKnown: known !== undefined };
  };
}
