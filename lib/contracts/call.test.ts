import { afterEach, expect, it, vi } from 'vitest';
import { api } from './api';
import { connect } from './call';

afterEach(() => vi.unstubAllGlobals());

it('ends on its signal even when fetch leaves the body pending', async () => {
  const caller = new AbortController();
  vi.stubGlobal(
    'fetch',
    async () => new Response(new ReadableStream({ pull: () => caller.abort(new Error('Gone')) }, { highWaterMark: 0 })),
  );
  await expect(connect()(api.health, {}, caller.signal)).rejects.toThrow('Gone');
});
