/** Sentry's frames, written as the runtime itself would print them, which is what people and investigators read. */
import { z } from 'zod';
import { oneLine } from '@/lib/domain/text/clip';

/** Sentry leaves out, or sends as null, whatever it does not know. */
export const maybe = <Shape extends z.ZodType>(shape: Shape) => shape.nullish().catch(null);
const Text = maybe(z.string().transform((text) => oneLine(text.slice(0, 1000))));

const Frame = z.object({
  filename: Text,
  abs_path: Text,
  module: Text,
  function: Text,
  context_line: Text,
  lineno: maybe(z.number().int()),
  colno: maybe(z.number().int()),
});
type Frame = z.infer<typeof Frame>;

export const Stacktrace = maybe(z.object({ frames: z.array(maybe(Frame)) }));
export const Thrown = z.object({ type: Text, value: Text, stacktrace: Stacktrace });
export type Thrown = z.infer<typeof Thrown>;

/** Of a runaway recursion, the innermost say all there is. */
const MAX_FRAMES = 50;
const MAX_CAUSES = 5;

const pathOf = ({ abs_path, filename }: Frame) => abs_path || filename;
const errorOf = ({ type, value }: Thrown) => [type || 'Error', value].filter(Boolean).join(': ');

/** Oldest first, as Sentry lists them. */
const framesOf = ({ stacktrace }: Thrown) =>
  (stacktrace?.frames ?? []).flatMap((frame) => (frame?.lineno && pathOf(frame) ? [frame] : [])).slice(-MAX_FRAMES);

function python(chain: Thrown[]): string {
  const frameLines = (frame: Frame) => [
    `  File "${pathOf(frame)}", line ${frame.lineno}, in ${frame.function || '<module>'}`,
    ...(frame.context_line ? [`    ${frame.context_line}`] : []),
  ];
  return chain
    .map((thrown) => ['Traceback (most recent call last):', ...framesOf(thrown).flatMap(frameLines), errorOf(thrown)])
    .map((lines) => lines.join('\n'))
    .join('\n\nThe above exception was the direct cause of the following exception:\n\n');
}

const javaLine = ({ module, function: name, filename, lineno }: Frame) =>
  `\tat ${module}.${name}(${filename}:${lineno})`;

const goLines = (frame: Frame) => `${frame.function || 'func'}()\n\t${pathOf(frame)}:${frame.lineno}`;

function v8Line(frame: Frame): string {
  const place = [pathOf(frame), frame.lineno, frame.colno].filter(Boolean).join(':');
  return `    at ${frame.function && frame.function !== '?' ? `${frame.function} (${place})` : place}`;
}

/** `values` has the root cause first. A platform with no form of its own here is written as V8 would. */
export function stackTraceOf(platform: string, values: Thrown[]): string {
  const chain = values.slice(-MAX_CAUSES);
  if (platform === 'python') return python(chain);
  const lineOf = platform === 'java' ? javaLine : platform === 'go' ? goLines : v8Line;
  return chain
    .toReversed()
    .map((thrown) => [errorOf(thrown), ...framesOf(thrown).toReversed().map(lineOf)].join('\n'))
    .join('\nCaused by: ');
}
