/** What a script can tell from the command's exit code. */
export const EXIT = {
  /** The command ran, and the answer is no: not reproduced, no proven fix, a bundle that does not hold. */
  no: 1,
  /** The arguments, or a file that they name, are wrong. */
  usage: 2,
  /** Not logged in, or not allowed. */
  denied: 3,
  notFound: 4,
  /** The issue or the checkout is in no state for it. */
  conflict: 5,
  /** The server did not answer, or failed. Worth trying again. */
  unavailable: 6,
  interrupted: 130,
} as const;

/** Ends the command with its message, as JSON under `--json`, and with the exit code of its kind. */
export class Failure extends Error {
  override name = 'Failure';

  constructor(
    readonly kind: keyof typeof EXIT,
    message: string,
    readonly exitCode: number = EXIT[kind],
  ) {
    super(message);
  }
}
