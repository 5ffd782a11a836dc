import { Command } from 'commander';
import { errorCode, errorMessage } from '../bootstrap/messages.js';
import { EXIT, Failure } from '../failure';

export const rpCommand = (name: string) => new Command(name).option('--json', 'print the result as JSON');

/** rp ends every failure with exit code 1, and scripts that were written for it may count on that. */
export const withRpExitCodes =
  <Args extends unknown[]>(action: (...args: Args) => Promise<void>) =>
  (...args: Args) =>
    action(...args).catch((error: unknown) => {
      const ofFiles = /^E[A-Z]+$/.test(errorCode(error) ?? '');
      if (!(error instanceof Failure) && !ofFiles) throw error;
      const kind = error instanceof Failure ? error.kind : 'conflict';
      throw new Failure(kind, errorMessage(error), kind === 'interrupted' ? EXIT.interrupted : EXIT.no);
    });
