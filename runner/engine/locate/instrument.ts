/** Turns on the coverage of the toolchains that measure it themselves. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { Sources } from '@/runner/ecosystems/kit/locate/capability';
import { quote } from '@/runner/sandbox/shell';
import type { Checkout } from '@/runner/workspace/types';

/** Null unless the repository has code of such a language. Each has its own folder among the tools. */
export async function instrumentation({ inside }: Checkout, sources: Sources) {
  const env: Record<string, string> = { INQUEST_NODE: process.execPath };
  const tools: Record<string, string> = {};
  const [start, finish]: [string[], string[]] = [[], []];
  for (const { name, locate } of ecosystemsWith('locate')) {
    const own = await locate.instrumenter?.env(sources);
    if (!locate.instrumenter || !own) continue;
    const { programs, start: script } = locate.instrumenter;
    const prefix = `INQUEST_${name.toUpperCase()}`;
    Object.assign(env, own, {
      [`${prefix}_TOOLS`]: `${inside.tools}/coverage-${name}`,
      [`${prefix}_CACHE`]: `${inside.scratch}/coverage-${name}`,
    });
    for (const program of [script, ...programs]) {
      tools[`coverage-${name}/${basename(program.pathname)}`] = readFileSync(program, 'utf8');
    }
    const source = quote(`${inside.tools}/coverage-${name}/${basename(script.pathname)}`);
    start.push(`mkdir -p "$INQUEST_TRACE_FOLDER" "$${prefix}_CACHE"; . ${source}`);
    finish.push(locate.instrumenter.finish);
  }
  if (start.length === 0) return null;
  return { env, tools, start: start.join('\n'), finish: finish.join('\n') };
}
