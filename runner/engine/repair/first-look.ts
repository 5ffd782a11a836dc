import type { TrialRunner } from '../trials/trial-runner';
import { isNudge, keyOf, sizeOf, type Candidate } from './candidate';
import { candidateQueue } from './queue';
import type { Findings } from './search';
import { shortlist, type Option } from './shortlist';
import type { SearchSpace, RepairContext } from './survey';
import { hunksOf, partialUndos } from './undo/candidates';
import type { Verify } from './verify';

const MAX = { count: 40, maxSlow: 4 };
/** Rarer kinds of edit need the evidence of a comparison. */
const MIN_PRIOR = 0.25;

/**
 * The likeliest changes to the diagnosed line that turn the reproducer green, smallest first. They are found before
 * anything else is tried, so that a search which is cut short still has what the diagnosis showed.
 */
export async function firstLook(
  { job, trials, request }: RepairContext,
  { units, places }: SearchSpace,
): Promise<Candidate[]> {
  const { at } = job.diagnosis;
  if (!at || !places.has(at.file)) return [];
  const undos = await partialUndos(trials, await hunksOf(trials, units, places));
  const queue = candidateQueue(
    undos.filter(({ file, line, before }) => file === at.file && line === at.line && before !== ''),
    {
      places: new Map([[at.file, new Map([[at.line, 1]])]]),
      sources: trials.sources,
      earlier: null,
      inputs: [],
    },
  );
  const taken = await queue.take({ ...MAX, isSlow: ({ edits }) => !trials.isQuick(edits) }, request.deadline);
  const likely = taken
    .filter((candidate) => candidate.prior >= MIN_PRIOR && !isNudge(candidate))
    .filter((candidate, index, all) => all.findIndex((other) => keyOf(other) === keyOf(candidate)) === index);
  const results = await trials.screen(likely.map(({ edits }) => edits));
  const changed = ({ edits }: Candidate) =>
    edits.reduce((sum, { start, end, text }) => sum + end - start + text.length, 0);
  return likely.filter((_, index) => results[index]?.reading === 'absent').sort((a, b) => changed(a) - changed(b));
}

/** After a search that was cut short, what the diagnosis showed takes the place of whatever it happened to reach. */
export async function diagnosedFirst(
  trials: TrialRunner,
  diagnosed: readonly Candidate[],
  { found, findings, verify }: { found: Option[]; findings: Findings; verify: Verify },
): Promise<Option[]> {
  if (found[0]?.doubts.length === 0) return found;
  for (const candidate of diagnosed) {
    const isSame = (other: { candidate: Candidate }) => keyOf(other.candidate) === keyOf(candidate);
    const stopgap = await findings.lossOf(candidate);
    if (stopgap && found.length > 0) continue;
    if (found.some(isSame)) return found.toSorted((a, b) => Number(isSame(b)) - Number(isSame(a)));
    if (findings.examined.some(isSame)) continue;
    const size = await sizeOf(candidate.edits, trials.sources);
    const uncompared = { candidate, size, outcomes: [], restated: [], unused: [], stopgap };
    const options = await shortlist([uncompared], { ...findings, untried: Infinity }, verify, 1);
    if (options.length > 0) return options;
  }
  return found;
}
