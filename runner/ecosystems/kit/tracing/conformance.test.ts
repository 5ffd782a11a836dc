import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ecosystemsWith } from '@/runner/ecosystems';

describe.each(ecosystemsWith('tracing'))('$name', ({ tracing }) => {
  const request = { programs: Object.values(tracing.tracers), settings: '{"a":1}', folder: '/tools/own', env: {} };

  it('gives a command every program and the settings, inside their folder', () => {
    const { files } = tracing.preload(request);
    for (const program of request.programs)
      expect(Object.values(files).join()).toContain(readFileSync(program, 'utf8'));
    expect(Object.entries(files)).toContainEqual([expect.stringMatching(/settings\.json$/), request.settings]);
    expect(Object.keys(files).filter((path) => /^\/|\.\./.test(path))).toEqual([]);
  });

  it('names the folder in its variables, and keeps what they held', () => {
    const names = Object.keys(tracing.preload(request).env);
    const { env } = tracing.preload({ ...request, env: Object.fromEntries(names.map((name) => [name, 'earlier'])) });
    expect(Object.values(env).join()).toContain(request.folder);
    for (const name of names) expect(env[name]).toContain('earlier');
  });
});
