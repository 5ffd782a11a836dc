import { readFileSync } from 'node:fs';
import type { Tracing } from '@/runner/ecosystems/kit/tracing/capability';
import { joinSet } from '@/runner/ecosystems/kit/tracing/join-set';
import { ownSteps } from '@/runner/ecosystems/kit/tracing/own-steps';
import { parseByExtension } from '@/runner/syntax';

const RUN_HIDDEN_MODULE = new URL('./run_hidden_module.py', import.meta.url);

/** Any module but those that only compute, and the built-ins that lead out of the program. */
const OUTSIDE =
  /^\s*(?:from|import) (?!(?:json|re|math|datetime|decimal|fractions|collections|itertools)\b)|\b(?:open|input|eval|exec|globals|__import__)\(/m;

/** Every line keeps its number. */
const oneImportEach = (source: string) =>
  source.replace(/(?<=^|; ?)import [\w., ]+(?=$|;)/gm, (line) => line.replace(/, */g, '; import '));

export const pythonTracing: Tracing = {
  runtime: 'Python',
  preload({ programs, settings, folder, env }) {
    const module = [RUN_HIDDEN_MODULE, ...programs].map((program) => readFileSync(program, 'utf8')).join('\n');
    return {
      files: { 'sitecustomize.py': module, ...(settings && { 'settings.json': settings }) },
      env: { PYTHONPATH: joinSet(':', folder, env.PYTHONPATH) },
    };
  },
  tracers: {
    checks: new URL('./checks.py', import.meta.url),
    endings: new URL('./endings.py', import.meta.url),
    errors: new URL('./errors.py', import.meta.url),
    production: new URL('./production.py', import.meta.url),
    silenced: new URL('./silenced.py', import.meta.url),
  },
  inline: {
    command: 'python3 -c',
    parse: (source) => parseByExtension('script.py', oneImportEach(source)),
    ownSteps: (root) => ownSteps(root, OUTSIDE).join('\n'),
  },
};
