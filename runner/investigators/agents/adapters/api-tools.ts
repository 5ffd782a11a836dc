import type { Tool } from 'ai';
import pLimit from 'p-limit';
import { z } from 'zod';
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { quote } from '@/runner/sandbox/shell';
import { replaceOnce } from '../edits';
import { clip } from '@/lib/domain/text/clip';
import { toolCall, type Invocation } from './adapter';

const MAX_RESULT_LENGTH = 30_000;
const LINES_A_READ = 1000;
const SECONDS = { usual: 120, max: 900 };

const Path = z.string().describe('From the repository’s root.');

/** What a model can do by itself. Commands run in the sandbox, and files are never reached through a link that leads out. */
export function toolsFor({ checkout, commandOptions, monitor }: Invocation): Record<string, Tool> {
  const inTurn = pLimit(1);
  const relative = (path: string) => path.replace(`${checkout.inside.root}/`, '');

  async function shell(command: string, seconds: number, beside?: typeof commandOptions.beside) {
    monitor.pauseIdleTimer();
    const timeoutSeconds = Math.min(seconds, SECONDS.max);
    const { run } = await checkout.run({
      ...commandOptions,
      beside,
      label: 'Tool',
      command,
      timeoutSeconds,
      onStart: monitor.markActive,
      onOutput: monitor.markActive,
    });
    return run;
  }

  function define<Input>(
    name: string,
    description: string,
    inputSchema: z.ZodType<Input>,
    act: (input: Input) => Promise<string>,
  ): Record<string, Tool> {
    const execute = (input: Input) =>
      inTurn(async () => {
        monitor.signal.throwIfAborted();
        monitor.step('tool', toolCall(name, input).text);
        const result = await act(input).catch((error: unknown) => String(error));
        monitor.markActive();
        monitor.step('result', result);
        return clip(result, MAX_RESULT_LENGTH) || 'Nothing.';
      });
    return { [name]: { description, inputSchema, execute } };
  }

  return {
    ...define(
      'read',
      `Reads up to ${LINES_A_READ} lines of a file, with their numbers.`,
      z.object({ path: Path, from: z.number().int().positive().optional().describe('The first line.') }),
      async ({ path, from = 1 }) => {
        const lines = (await checkout.readFile('root', relative(path)))?.split('\n');
        if (!lines) return `The repository has no file ${path}.`;
        const shown = lines.slice(from - 1, from - 1 + LINES_A_READ).map((line, index) => `${from + index}\t${line}`);
        const rest = lines.length - (from - 1) - shown.length;
        return [...shown, ...(rest > 0 ? [`… and ${rest} more lines`] : [])].join('\n');
      },
    ),
    ...define(
      'search',
      'Finds the lines that match an extended regular expression.',
      z.object({ pattern: z.string(), path: Path.optional() }),
      async ({ pattern, path = '.' }) => {
        const { exitCode, output } = await shell(
          `git grep -nIE --untracked -e ${quote(pattern)} -- ${quote(relative(path))}`,
          SECONDS.usual,
        );
        return exitCode === 1 ? 'No line matches.' : output;
      },
    ),
    ...define(
      'edit',
      'Replaces the one place where `find` stands in a file. With an empty `find`, writes the whole file.',
      z.object({ path: Path, find: z.string(), replace: z.string() }),
      async ({ path, find, replace }) => {
        const edited = replaceOnce(await checkout.readFile('root', relative(path)), { file: path, find, replace });
        if ('problem' in edited) return edited.problem;
        await checkout.writeFile(relative(path), edited.text);
        return 'Done.';
      },
    ),
    ...define(
      'run',
      'Runs a shell command in the repository’s root. There is no network, and nothing that it starts outlives it.',
      z.object({
        command: z.string(),
        seconds: z.number().positive().optional().describe(`Its time limit, ${SECONDS.usual} if not given.`),
      }),
      async ({ command, seconds = SECONDS.usual }) => {
        const run = await shell(command, seconds, commandOptions.beside);
        return `${run.output}\nIt ${howItEnded(run)}.`.trimStart();
      },
    ),
  };
}
