import { mostCommon } from '@/runner/ecosystems/kit/reproduce/source-text';
import { modulesOf, type Project } from './project';

const NOT_THE_PROJECT =
  /(?:^|\/)(?:docs?|examples?|scripts|benchmarks?|\.\w+)\/|(?:^|\/)(?:setup|conftest|noxfile)\.py$/;

/** Imports the package that has the most modules. */
export function projectImport(project: Project): string {
  const tops = modulesOf(project).flatMap(({ file, name }) =>
    NOT_THE_PROJECT.test(file) ? [] : (/^[A-Za-z_]\w*(?=\.|$)/.exec(name) ?? []),
  );
  const main = mostCommon(tops, (top) => top);
  return main ? `import ${main}` : '';
}
