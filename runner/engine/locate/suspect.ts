import type { Sources } from '@/runner/ecosystems/kit/locate/capability';
import type { Location, Suspect } from '@/lib/contracts/evidence';
import { shorten } from '@/lib/domain/text/clip';
import { bestApart, type Ranked } from './rank';

export const MAX_SUSPECTS = 10;
const EXCERPT = { radius: 4, width: 240 };

/** A line as the issue page shows it, with the code around it. */
export async function suspectAt({ file, line }: Location, reasons: string[], sources: Sources): Promise<Suspect> {
  const source = await sources.read(file);
  const firstLine = Math.max(1, line - EXCERPT.radius);
  const length = Math.min(source?.lineCount ?? 0, line + EXCERPT.radius) - firstLine + 1;
  const texts = Array.from({ length }, (_, index) => source?.line(firstLine + index) ?? '');
  const code = texts.map((text) => shorten(text, EXCERPT.width)).join('\n');
  return {
    file,
    line,
    reasons: reasons.length > 0 ? reasons : ['The failing run executes this code.'],
    excerpt: { firstLine, code },
  };
}

export const bestSuspects = (ranked: readonly Ranked[], sources: Sources) =>
  Promise.all(bestApart(ranked, MAX_SUSPECTS).map(({ line, reasons }) => suspectAt(line, reasons, sources)));
