import { describe, expect, it } from 'vitest';
import { fenced, useProject } from '@/test/support/reproduce';

const FINDER = `import importlib.machinery, sys
class Finder:
    @staticmethod
    def find_spec(name, *_):
        return importlib.machinery.PathFinder.find_spec(name, ['$PWD/src'])
sys.meta_path.append(Finder)`;
const IN_SITE = 'site=$(python3 -m site --user-site); mkdir -p "$site"';

describe.each([
  ['a path', `${IN_SITE}; echo "$PWD/src" > "$site/pick.pth"`],
  ['a finder', `${IN_SITE}; echo "${FINDER}" > "$site/finder.py"; echo 'import finder' > "$site/pick.pth"`],
])('a project that is installed as editable, by %s,', (_, setup) => {
  const source = (pick) => ({ 'src/pick/__init__.py': `def first(names):\n    return ${pick('None', 'names[0]')}\n` });
  const project = useProject(source, { setup, test: '' });

  it('is still seen to be what its example depends on', async () => {
    const report = fenced('python', 'import pick', "pick.first(['oak'])  # None, expected 'oak'");
    expect(await project.outcome(report)).toEqual([1, 0]);
  });
});
