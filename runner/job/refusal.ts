/** A reason why the runner will not work. Its message alone is shown, with no stack. */
export class Refusal extends Error {
  override name = 'Refusal';
}
