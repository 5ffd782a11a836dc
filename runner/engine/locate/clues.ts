/** What the team has added to a report: notes and logs. */
import { posix } from 'node:path';
import type { Suspect } from '@/lib/contracts/evidence';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import type { JobContext } from '@/runner/workspace/job-context';
import { shorten } from '@/lib/domain/text/clip';
import { placeOf } from './code-lines';
import { sourcesOfBase } from './sources';
import { MAX_SUSPECTS, suspectAt } from './suspect';

type Clues = Pick<JobOf<'diagnose'>['issue'], 'notes' | 'logs'>;

/** Half of the suspects stay the ranking's own. */
const MAX_POINTED = MAX_SUSPECTS / 2;
const QUOTED = 200;

export const textOfClues = ({ notes, logs }: Clues) => [...notes, ...logs].map(({ text }) => text).join('\n\n');

/** Adds the lines at which the newest notes point, after the first `ahead` suspects. A line that is not there is passed over. */
export async function withPointedLines(
  context: JobContext,
  { notes }: Clues,
  ranked: readonly Suspect[],
  ahead: number,
): Promise<Suspect[]> {
  if (!notes.some(({ at }) => at)) return [...ranked];
  const sources = await sourcesOfBase(context);
  const pointed = new Map<string, Suspect>();
  for (const { author, text, at: given } of notes.toReversed()) {
    const at = given && { ...given, file: posix.normalize(given.file) };
    const source = at && (await sources.read(at.file));
    if (!at || !source || at.line > source.lineCount || pointed.size === MAX_POINTED) continue;
    const reason = `${author} points here: “${shorten(text.trim().replace(/\s+/g, ' '), QUOTED)}”`;
    const known = pointed.get(placeOf(at)) ?? ranked.find((suspect) => placeOf(suspect) === placeOf(at));
    pointed.set(placeOf(at), await suspectAt(at, [reason, ...(known?.reasons ?? [])], sources));
  }
  const ordered = [...ranked.slice(0, ahead), ...pointed.values(), ...ranked.slice(ahead)];
  const once = new Map(ordered.map((suspect) => [placeOf(suspect), pointed.get(placeOf(suspect)) ?? suspect]));
  return [...once.values()].slice(0, MAX_SUSPECTS);
}
