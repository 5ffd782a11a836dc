import type { JobContext } from '@/runner/workspace/job-context';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { optional } from '@/runner/job/optional-step';
import { coverReproducer } from '../locate/cover';
import type { Executed } from './suspicion';

/** A way to get the lines that the reproducer runs on today's code. They are measured once, when first asked for. */
export function executedBy(context: JobContext, reproducer: Reproducer): () => Promise<Executed> {
  const { workspace } = context;
  const measure = async (): Promise<Executed> => {
    const attempt = await optional(context, 'Tracing the reproducer', () =>
      workspace.withCheckout({ commit: workspace.base, quiet: true }, (checkout) =>
        coverReproducer(context, checkout, reproducer),
      ),
    );
    return attempt?.ok ? attempt.value : new Map();
  };
  let measured: Promise<Executed> | undefined;
  return () => (measured ??= measure());
}
