import type { JobContext } from '@/runner/workspace/job-context';
import type { Reproducer } from '@/runner/engine/bug/run-reproducer';
import { optional } from '../experiments/optional';
import { coverReproducer } from '../locate/cover';
import type { LocateLanguages } from '@/runner/ecosystems/kit/locate/capability';
import type { Executed } from './suspicion';

/** A way to get the lines that the reproducer runs on today's code. They are measured once, when first asked for. */
export function executedBy(
  context: JobContext,
  reproducer: Reproducer,
  languages: LocateLanguages,
): () => Promise<Executed> {
  const { workspace } = context;
  const measure = async (): Promise<Executed> => {
    const attempt = await optional(context, 'Tracing the reproducer', () =>
      workspace.withCheckout({ commit: workspace.base, quiet: true }, (checkout) =>
        coverReproducer(context, checkout, reproducer, languages),
      ),
    );
    return new Map([...(attempt?.ok ? attempt.value : [])].map(([file, { lines }]) => [file, new Set(lines.keys())]));
  };
  let measured: Promise<Executed> | undefined;
  return () => (measured ??= measure());
}
