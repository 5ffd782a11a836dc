import { insertAt, type Edit, type Splice } from '@/runner/syntax/edit';
import { spanOf, type SyntaxNode } from '@/runner/syntax';
import { MARKER } from '@/runner/ecosystems/kit/experiments/capability';
import { runArm } from './run-experiment';
import { editsOf, type Parsed, type ExperimentContext } from './experiment-context';

export interface SeenValue {
  type: string;
  /** The value, if it is a short one. */
  preview: string;
}

export interface Watched {
  node: SyntaxNode;
  code: Parsed;
  /** What opens its printed lines, in place of the marker and its index. All have one, or none has. */
  label?: string;
}

const PRINTED_VALUE = new RegExp(`${MARKER} (\\d+) (\\S+) ?([^\\r\\n]*)`, 'g');

/**
 * Runs the reproducer with some expressions instrumented, and gives what each one held, in the order first seen.
 * Null if the bug did not show or nothing was printed, as when the reproducer hides the program's output.
 */
export async function capture(
  context: ExperimentContext,
  watched: readonly Watched[],
  what: 'value' | 'truth',
): Promise<{ values: SeenValue[][]; runIds: string[] } | null> {
  if (watched.length === 0) return null;
  const quickly =
    context.fromSource && context.workspace.config.build && (await printValues(context, watched, what, true));
  // A built file that is committed does not change with its source, and so prints nothing.
  return quickly || printValues(context, watched, what, false);
}

async function printValues(
  context: ExperimentContext,
  watched: readonly Watched[],
  what: 'value' | 'truth',
  fromSource: boolean,
) {
  const condition = `With the suspected values printed${fromSource ? ', without its build' : ''}`;
  const options = { quiet: what === 'truth', ownFailure: true, fromSource };
  const { reading, runs } = await runArm(
    context,
    context.bug,
    { condition, edits: instrument(watched, what) },
    options,
  );
  const printed = [...(runs.at(-1)?.output ?? '').matchAll(PRINTED_VALUE)];
  if (reading !== 'present' || printed.length === 0) return null;
  const values = watched.map((): SeenValue[] => []);
  for (const [, id, type = '', preview = ''] of printed) values[Number(id)]?.push({ type, preview });
  return { values, runIds: runs.map(({ id }) => id) };
}

/** The edits that make each expression print what it holds, under its index in `watched`. */
export function instrument(watched: readonly Watched[], what: 'value' | 'truth'): Edit[] {
  return [...new Set(watched.map(({ code }) => code))].flatMap((code) => {
    const watcher = code.language.watcher(code.root, watched[0]?.label ? '' : `${MARKER} `);
    // Splices at one offset keep their order: the watcher goes before a file's first expression, but after its last.
    const [before, after] = watcher.start < spanOf(code.root).end ? [[watcher], []] : [[], [watcher]];
    return editsOf(code, [...before, ...wrappers(code, watched, what), ...after]);
  });
}

/** Of two expressions that start at one offset, the longer must open first. */
function wrappers(code: Parsed, watched: readonly Watched[], what: 'value' | 'truth'): Splice[] {
  return watched
    .flatMap((item, index) => (item.code === code ? [{ id: item.label ?? index, ...spanOf(item.node) }] : []))
    .sort((a, b) => b.end - a.end)
    .flatMap(({ id, start, end }) => {
      const [open, close] = code.language.watch(id, what);
      const afterKeyword = /\w/.test(code.source.charAt(start - 1));
      return [insertAt(start, afterKeyword ? ` ${open}` : open), insertAt(end, close)];
    });
}
