import { stemsOf } from '@/lib/domain/text/words';
import type { Focus, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { linesOf, type Executed } from '@/runner/ecosystems/kit/locate/coverage';
import { ownTextOf, type StructuredScript } from '@/runner/reproducers/structure';
import { functionName } from '@/runner/syntax';
import { codeLinesOf } from './code-lines';

const MAX_WORDS = 400;

/** Of its own name and its folder's. */
export const stemsOfPath = (file: string) =>
  stemsOf(
    file
      .replace(/\.\w+$/, '')
      .split('/')
      .slice(-2)
      .join(' '),
  );

/** Files that were only loaded give no words: a package's index loads them all. */
export async function focusOn(executed: Executed, sources: Sources, reproducer: StructuredScript): Promise<Focus> {
  const lines: Focus['lines'] = {};
  const ownWords = stemsOf(ownTextOf(reproducer)).slice(0, MAX_WORDS);
  const words = [...ownWords];
  for (const [file, ranges] of executed) {
    const source = await sources.read(file);
    if (!source) continue;
    lines[file] = [...linesOf(source, ranges)];
    const called = new Set(codeLinesOf(file, source, ranges).flatMap(({ fn }) => (fn && functionName(fn)) ?? []));
    if (called.size > 0) words.push(...stemsOfPath(file), ...stemsOf([...called].join(' ')));
  }
  return { lines, ownWords, words: [...new Set(words)].slice(0, MAX_WORDS) };
}
