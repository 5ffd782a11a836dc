import type { Diagnosis, Location } from '@/lib/contracts/evidence';
import type { Candidate } from './candidate';

/** An edit this close to the cause still changes the code that the diagnosis is about. */
const NEARBY_LINES = 10;

/** The line that an experiment showed to be at fault. With low confidence, the diagnosis only names a suspect. */
export const confirmedCause = ({ at, confidence }: Pick<Diagnosis, 'at' | 'confidence'>): Location | null =>
  confidence === 'low' ? null : at;

/** An undo is never away from it, since the bisection confirmed its commit. */
export const isAwayFrom = (cause: Location | null, { origin, file, line }: Candidate) =>
  cause !== null && origin !== 'undo' && (file !== cause.file || Math.abs(line - cause.line) > NEARBY_LINES);
