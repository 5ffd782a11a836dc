/** A report that calls some output invalid seldom says what it should be. The project's own parser can show that it is. */
import type { ExampleReader, Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import type { ExampleRun, ExampleRunner } from './example-runner';
import { openCase, type Place } from './plan/case';
import type { Planned } from './plan/make-plan';
import { stableMessageOf } from './plan/match';

/** By the function that writes a text, the one that reads it. */
const READERS = new Map(
  Object.entries({
    dump: 'load',
    dumps: 'loads',
    safeDump: 'safeLoad',
    safe_dump: 'safe_load',
    stringify: 'parse',
    serialize: 'deserialize',
    unparse: 'parse',
  }),
);
const CALLED_INVALID =
  /\b(?:invalid|malformed|corrupt\w{0,3}|unparse?able|not (?:a )?valid|can(?:not|'t) be (?:parsed|loaded|read))\b/i;

/** Null unless the place is a call, with no option that its reader might need too, of a function that has one. */
function readingBack({ code, producer, value }: Place): string | null {
  const [, owner = '', argument = ''] =
    new RegExp(`^([\\w$.]*\\.)?${producer.replace(/\W/g, '')}\\(([^]*)\\)$`).exec(code) ?? [];
  let outer = argument.replace(/(['"])(?:\\.|(?!\1)[^\\])*\1/g, '');
  for (let last = ''; last !== outer;) [last, outer] = [outer, outer.replace(/[([{][^()[\]{}]*[)\]}]/g, '')];
  const reader = READERS.get(producer);
  return reader && argument && !/,\s*\S/.test(outer) && value?.type === 'string' ? `${owner}${reader}(${code})` : null;
}

/** The example with its open result read back, and the plan that this must not fail. Null if it does not, or that shows nothing. */
export async function readBack(
  runner: ExampleRunner,
  reader: ExampleReader,
  { candidate, example, observation }: ExampleRun,
  place: Place,
  reportText: string,
): Promise<{ observed: ExampleRun; planned: Extract<Planned, { kind: 'fails' }> } | null> {
  const call = readingBack(place);
  const isLast = place.index === example.points.length - 1;
  if (!call || !isLast || candidate.inferred || observation.fatal || !CALLED_INVALID.test(reportText)) return null;
  const before = openCase(candidate, example, observation, reportText);
  const isShown = [...before.loose, ...place.claims].some(
    (claim) => claim.role !== 'expected' && before.spelling(claim, place).length > 0,
  );
  const isTold = ({ name }: Thrown) => isShown || (!/^(?:Error|Exception)$/.test(name) && reportText.includes(name));

  for await (const observed of runner.complete(reader, { ...candidate, code: `${candidate.code}\n\n${call}` })) {
    const { places } = openCase(observed.candidate, observed.example, observed.observation, reportText);
    const { thrown, index } = places.at(-1) ?? {};
    if (!thrown || index === undefined || thrown.own || !isTold(thrown)) return null;
    const tolerated = places.filter((one) => one.thrown && one.index !== index).map((one) => one.index);
    const failure = { text: stableMessageOf(thrown) };
    const draft = { checks: [], failure, tolerated, last: index, promised: observation.promised, lateMs: null };
    return { observed, planned: { kind: 'fails', draft, settled: true, faults: [] } };
  }
  return null;
}
