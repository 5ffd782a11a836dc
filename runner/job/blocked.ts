/** A job cannot go on, for a reason that a person can fix. Its message is shown to them, and the job is not retried. */
export class Blocked extends Error {
  constructor(
    message: string,
    readonly runIds: string[] = [],
  ) {
    super(message);
    this.name = 'Blocked';
  }
}
