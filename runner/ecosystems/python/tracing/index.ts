import { readFileSync } from 'node:fs';
import type { Tracing } from '@/runner/ecosystems/kit/tracing/capability';
import { joinSet } from '@/runner/ecosystems/kit/tracing/join-set';

const RUN_HIDDEN_MODULE = new URL('./run_hidden_module.py', import.meta.url);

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
  },
};
