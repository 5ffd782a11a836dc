import { CAP_WORDS, type Cap } from '../runners/caps';

export interface RunEnding {
  exitCode: number | null;
  signal: string | null;
  timedOut: boolean;
  cap?: Cap | null;
}

/** The rest of a sentence whose subject is the command. */
export function howItEnded({ timedOut, cap, exitCode, signal }: RunEnding): string {
  if (timedOut) return 'did not end within its time limit';
  if (cap) return CAP_WORDS[cap].ending;
  return exitCode === null ? `was ended by ${signal ?? 'a signal'}` : `exited with ${exitCode}`;
}
