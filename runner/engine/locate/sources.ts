import pLimit from 'p-limit';
import type { JobContext } from '@/runner/workspace/job-context';
import type { Sources } from '@/runner/ecosystems/kit/locate/capability';
import { SourceText } from '@/runner/ecosystems/kit/locate/source-text';
import { remember } from '@/runner/job/remember';

/** A read may be a git process, and an application loads hundreds of files. */
const READS_AT_ONCE = 8;

export function sourcesFrom(files: Iterable<string>, readFile: (file: string) => Promise<string | null>): Sources {
  const tracked = new Set(files);
  const reading = pLimit(READS_AT_ONCE);
  const read = remember(Infinity, async (file: string) => {
    const text = tracked.has(file) ? await reading(() => readFile(file)) : null;
    return text === null ? null : new SourceText(text);
  });
  return { files: tracked, read };
}

export async function sourcesOfBase({ workspace: { repository, base } }: JobContext): Promise<Sources> {
  return sourcesFrom(await repository.listFiles(base), (file) => repository.readFile(base, file));
}
