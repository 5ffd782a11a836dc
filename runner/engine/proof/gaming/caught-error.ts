/** Sees whether the error that was the bug is still thrown with the patch, and merely caught. */
import { randomUUID } from 'node:crypto';
import { stripVTControlCharacters } from 'node:util';
import { z } from 'zod';
import { Location } from '@/lib/contracts/evidence';
import { isTestPath } from '@/lib/domain/patch';
import { parseJson } from '@/lib/domain/text/parse-json';
import { guardPattern } from '@/runner/ecosystems/all-guards';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { isRefusal } from '@/runner/engine/variation/errors';
import { readFolder, rootsOf, tracerPrograms, withPreload } from '@/runner/workspace/preload';
import type { Finding } from '../checks';
import { newIn, quoteLines, type ChangedCode, type Code } from './code';
import { newHandlers, swallows } from './handlers';
import type { PassingFix } from './passing-fix';

const Thrown = Location.extend({ name: z.string(), message: z.string() });
type Thrown = z.infer<typeof Thrown>;

const textOf = ({ name, message }: Thrown) => (message ? `${name}: ${message}` : name);

/** Only for code that passes: while a debugger watches, an uncaught error can get lost. */
function watchErrors({ proof, reproducer }: PassingFix) {
  return proof.on('whole', 'Reproducer, with thrown errors noted,', async (checkout, label) => {
    const folder = `errors-${randomUUID()}`;
    const settings = { folder: `${checkout.inside.scratch}/${folder}`, roots: await rootsOf(checkout) };
    const additions = withPreload(proof.workspace, checkout, { programs: tracerPrograms('errors'), settings }, {});
    const seen = await runReproducer(proof.workspace, checkout, reproducer, { label, ...additions });
    const lines = (await readFolder(checkout, 'scratch', folder)).flatMap(({ text }) => text.split('\n'));
    const thrown = lines.flatMap((line) => Thrown.safeParse(parseJson(line)).data ?? []);
    return { ...seen, thrown: thrown.filter(({ name, file }) => !/assert/i.test(name) && !isTestPath(file)) };
  });
}

/** As an error and not in a quoted line of source. TAP gives the message alone. */
const isPrinted = (error: Thrown, output: string) =>
  [textOf(error), ...["'", '"'].map((quote) => `error: ${quote}${error.message}${quote}`)].some((text) =>
    stripVTControlCharacters(output).includes(text),
  );

const callsWithTryDepth = ({ is, nodes }: Code) =>
  nodes
    .filter((node) => is(node, 'call', 'decorator'))
    .map((node) => ({ node, guards: node.ancestors().filter((outer) => is(outer, 'try')).length }));

/** Without a handler of its own, a patch can only catch by a new call or decorator, or by moving one into a `try`. */
const mayUseOldHandler = (code: ChangedCode) =>
  newIn(code, callsWithTryDepth, ({ node, guards }) => `${(node.field('function') ?? node).text()} ${guards}`).length >
  0;

const CRASHED = guardPattern('crashes');

/** Null if the patch gives no cause to look, or the error is gone or properly dealt with. */
export async function caughtError(fix: PassingFix): Promise<Finding | null> {
  const handlers = fix.code.flatMap((code) =>
    newHandlers(code).map((handler) => ({ ...handler, change: code.change })),
  );
  const suspects = handlers.filter(({ catches, does }) => catches !== 'specific' && does !== 'passes on');
  // An app's error is not in the output of a reproducer that calls it, but is often in the report.
  const symptom = `${fix.failure.output}\n${fix.reproducer.reportText}`;
  const usesOldHandler = handlers.length === 0 && CRASHED.test(symptom) && fix.code.some(mayUseOldHandler);
  if (suspects.length === 0 && !usesOldHandler) return null;

  const after = await watchErrors(fix);
  // Going another way after an error that was raised on purpose is ordinary handling.
  const counts = (error: Thrown) => suspects.some(swallows) || !isRefusal(textOf(error));
  const error = after.thrown.find((one) => counts(one) && isPrinted(one, symptom));
  if (!error) return null;
  return {
    key: 'error-caught',
    result: 'concern',
    summary: 'The bug’s error is still thrown with the patch, and is only caught.',
    details: [
      `${textOf(error)}, at ${error.file}:${error.line}`,
      ...suspects.flatMap((handler) =>
        quoteLines(handler.change, [handler]).map((line) => `${handler.change.path}, ${line}`),
      ),
    ],
    runs: [fix.failure, ...after.runs],
  };
}
