import type { Location } from '@/lib/contracts/evidence';
import type { Workspace } from '@/runner/workspace/types';

export interface Found extends Location {
  text: string;
}

/** The lines of the base commit's text files that hold any of these texts. */
export async function searchBase(
  { repository, base }: Workspace,
  texts: readonly string[],
  { ignoreCase = false } = {},
): Promise<Found[]> {
  if (texts.length === 0) return [];
  const patterns = [...(ignoreCase ? ['-i'] : []), ...texts.flatMap((text) => ['-e', text])];
  // Git fails when nothing matches.
  const output = await repository
    .git(['grep', '-I', '-n', '-z', '-F', '--no-color', ...patterns, base, '--'])
    .catch(() => '');
  return output.split('\n').flatMap((row) => {
    const [name, line, text] = row.split('\0');
    return name && text !== undefined ? [{ file: name.slice(base.length + 1), line: Number(line), text }] : [];
  });
}
