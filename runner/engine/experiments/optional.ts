import type { JobContext } from '@/runner/workspace/job-context';

/** A step that the diagnosis can do without. If it fails, the trail says so and the evidence already gathered stands. */
export async function optional<T>(
  { recorder, signal }: JobContext,
  check: string,
  step: () => Promise<T>,
): Promise<T | null> {
  try {
    return await step();
  } catch (error) {
    signal.throwIfAborted();
    const finding = `This step failed: ${error instanceof Error ? error.message : String(error)}`;
    recorder.record({ type: 'trail', check, finding, mark: null, runIds: [] });
    return null;
  }
}
