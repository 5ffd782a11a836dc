interface Facts {
  /** Of the answer, if there was one. */
  status?: number;
  /** Another attempt may well go better. */
  transient?: boolean;
  /** The service has limited the rate, and wants this many seconds of quiet. */
  waitSeconds?: number;
}

/** A service was not reached, or said no. The message is for people, and holds no credential. */
export class ServiceFailure extends Error {
  constructor(
    message: string,
    readonly facts: Facts = {},
  ) {
    super(message);
    this.name = 'ServiceFailure';
  }
}

export const hasStatus = (error: unknown, ...statuses: number[]) =>
  error instanceof ServiceFailure && statuses.includes(error.facts.status ?? 0);

/** For `catch`: what is not there is null. */
export function nullIfMissing(error: unknown): null {
  if (hasStatus(error, 404)) return null;
  throw error;
}
