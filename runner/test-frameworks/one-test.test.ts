import { describe, expect, it } from 'vitest';
import { TEST_FRAMEWORKS } from '.';

const NAME = '$(exit 9); `exit 9` "adds"';
const TARGET = { names: ['sum', NAME], file: 'app/test/sum', path: 'test/sum' };

describe.each(TEST_FRAMEWORKS.filter(({ oneTest }) => oneTest))('$name', ({ name, oneTest, listener }) => {
  const written = (target) => {
    const command = name.toLowerCase();
    return [...(oneTest.scripts?.(target, command) ?? []), ...(oneTest.filters?.(target, command) ?? [])];
  };

  it('names one test, and only ever inside single quotes', () => {
    expect(written(TARGET)).not.toEqual([]);
    for (const text of written(TARGET)) {
      expect(text).toContain('adds');
      expect(text.replace(/'[^']*'/g, '')).not.toContain('exit 9');
    }
  });

  // Elsewhere a file fails as a whole only if it does not compile or load, which its own test command shows.
  it(oneTest.filters || listener?.preload ? 'can run a whole file' : 'writes nothing for a whole file', () => {
    expect(written({ ...TARGET, names: [] }).length > 0).toBe(Boolean(oneTest.filters ?? listener?.preload));
  });
});
