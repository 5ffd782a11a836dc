import { describe, expect, it, vi } from 'vitest';
import { readStructure } from '@/runner/reproducers/structure';
import { exitCodeIn, useProject } from '@/test/support/reproduce';

vi.mock('@/runner/reproducers', async (original) => ({
  REPRODUCER_KINDS: [...(await original()).REPRODUCER_KINDS, (await import('@/test/support/file-reproducer')).file],
}));

describe('a kind that is one folder and one line in the registry', () => {
  const project = useProject((pick) => ({ 'greeting.txt': pick('helo', 'hello') }), { test: '', setup: '' });

  it('writes a reproducer, which keeps its structure', async () => {
    const draft = await project.draft('`greeting.txt` reads `helo` instead of `hello`. It worked in 1.0.0.');
    expect([project.buggy, project.right].map((files) => exitCodeIn(files, draft.script))).toEqual([1, 0]);
    expect(readStructure(draft)).toMatchObject({ kind: { name: 'file' }, details: { path: 'greeting.txt' } });
  });

  it('is held to the same gate as the others', async () => {
    const { question } = await project.draft('`greeting.txt` reads `helo` instead of `hullo`. It worked in 1.0.0.');
    expect(question).toContain('which the report calls good');
  });

  it('is named among what was looked for', async () => {
    expect((await project.draft('It looks odd.')).tried).toContain('a shell session and the name of a text file');
  });
});
