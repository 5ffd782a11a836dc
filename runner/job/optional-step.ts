import { recordTrail, type Recorder } from './recorder';

/** A step that a job can do without. If it fails, the trail says so and the evidence already gathered stands. */
export async function optional<T>(
  { recorder, signal }: { recorder: Recorder; signal: AbortSignal },
  check: string,
  step: () => Promise<T>,
): Promise<T | null> {
  try {
    return await step();
  } catch (error) {
    signal.throwIfAborted();
    recordTrail(recorder, check, `This step failed: ${error instanceof Error ? error.message : String(error)}`);
    return null;
  }
}
