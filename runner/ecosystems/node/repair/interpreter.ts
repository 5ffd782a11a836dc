import { hostFiles, type Interpreter } from '@/runner/ecosystems/kit/repair/interpreter';
import { buildInMemory } from './typescript';

export const nodeInterpreter: Interpreter = {
  command: /(?:^|[\s/])node\s(?:[^<>|;&]*\s)?<</,
  programPath: 'reproducer.js',
  host: hostFiles(new URL('./host/', import.meta.url), [
    'trial-host.mjs',
    'trial.mjs',
    'loader.mjs',
    'recorders.mjs',
    'stopwatch.mjs',
  ]),
  launcher: 'import(process.env.INQUEST_HOST);',
  env: { NODE_OPTIONS: '--experimental-vm-modules --experimental-import-meta-resolve --no-warnings' },
  buildInMemory,
};
