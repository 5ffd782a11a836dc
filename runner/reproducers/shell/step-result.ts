import { withoutEscapes } from '@/lib/domain/text/clean-log';
import { describeUnrelatedError } from '@/lib/domain/investigation/not-the-bug/unrelated-error';
import { missingInputIn } from '@/lib/domain/investigation/not-the-bug/missing-input';
import { noTestsProblem } from '@/lib/domain/investigation/not-the-bug/no-tests';
import { scriptErrorsIn } from '@/lib/domain/investigation/not-the-bug/script-errors';
import { toolErrorsIn } from '@/lib/domain/investigation/not-the-bug/tool-errors';
import type { PointResult, Value } from '@/runner/ecosystems/kit/reproduce/capability';
import { readOutput } from '@/runner/bug-report/remarks';
import type { Step } from './commands';
import { isPlainRequest, isRequest } from './requests';
import { compact } from './response';

export const textValue = (text: string): Value => ({
  type: 'string',
  views: { value: `'${text}'`, shown: text, text },
});

/** Why the command itself, as it was typed, cannot reach the project. What the project misses in turn may be its bug. */
function setupErrorOf(step: Step, status: number, output: string): string | null {
  const unanswered = isRequest(step) && /^curl: \([567]\) (.*)/m.exec(output)?.[1];
  if (unanswered) return `Nothing answered the request: ${unanswered}`;
  if (status === 0) return noTestsProblem(output);
  const [unrelatedError] = [
    ...toolErrorsIn(output).filter(({ name }) => !name || step.code.includes(name.split('/').at(-1) ?? name)),
    ...scriptErrorsIn(output, step.code),
  ];
  return unrelatedError ? describeUnrelatedError(unrelatedError) : noTestsProblem(output);
}

/** What one step of a probe showed. A failure is its error, unless its exit code is a result of its own. */
export function resultOfStep(steps: Step[], point: number, status: number, printed: string): PointResult {
  const step = steps[point];
  if (!step || step.attribute) return { value: textValue(printed) };
  const output = withoutEscapes(printed);
  const unrelatedError = setupErrorOf(step, status, output);
  if (unrelatedError) return { thrown: { name: 'Error', message: unrelatedError, own: true, setupError: true } };
  if (status === 0 || (steps[point + 1]?.attribute?.kind === 'exit' && status < 126))
    return { value: textValue(isPlainRequest(step) ? compact(printed) : printed) };

  const error = readOutput(output);
  const lines = output.split('\n').filter((line) => line.trim());
  const message =
    (error.kind === 'error' && error.message) ||
    (lines.find((line) => /error|fatal|panic/i.test(line)) ?? lines.at(-1) ?? '');
  const name = (error.kind === 'error' && error.name) || 'Error';
  const lacksSomething = [...toolErrorsIn(output), ...missingInputIn(output, step.code)].length > 0;
  return { thrown: { name, message, own: status === 126 || status === 127 || lacksSomething } };
}
