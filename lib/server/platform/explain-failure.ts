import { ApiError } from '@/lib/contracts/errors';
import { singleton } from './singleton';

const DISK_FULL = /No space left on device|\b53100\b|\bENOSPC\b/;
const NO_DATABASE =
  /ECONNREFUSED|ECONNRESET|Can't reach database|Connection terminated|closed the connection|connection error|terminating connection|the database system is|Unable to start a transaction|\b(57P0[1-3]|P100[12]|P1017)\b/;

const disk = singleton('disk', () => ({ lastFullAt: 0 }));

/** As far as this copy saw. It is kept in memory, since there was no room to store it. */
export const diskWasFullSince = (time: Date) => disk().lastFullAt >= time.getTime();

/** What to tell a caller of an error that no operation meant to throw. Prisma and pg wrap the same cause in many ways. */
export function explainFailure(error: unknown): ApiError {
  const words = error instanceof Error ? `${'code' in error ? error.code : ''} ${error.message}` : '';
  if (DISK_FULL.test(words)) {
    disk().lastFullAt = Date.now();
    return new ApiError(
      'unavailable',
      'The server’s disk is full, so this was not stored. Ask its operator to free space.',
    );
  }
  if (NO_DATABASE.test(words))
    return new ApiError('unavailable', 'The database cannot be reached. Try again in a moment.');
  return new ApiError('internal', 'Something went wrong on the server. Its log has the cause.');
}
