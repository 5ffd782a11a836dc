import { mostCommon } from '@/runner/ecosystems/kit/reproduce/source-text';
import { modulesOf, type Project } from './project';

const NOT_THE_PROJECT =
  /(?:^|\/)(?:docs?|examples?|scripts|benchmarks?|\.\w+)\/|(?:^|\/)(?:setup|conftest|noxfile)\.py$/;

/** Imports the package that has the most modules, or with none a single module. */
export function projectImport(project: Project): string {
  const modules = modulesOf(project).filter(
    ({ file, name }) => !NOT_THE_PROJECT.test(file) && /^[a-z_][\w.]*$/i.test(name),
  );
  const packaged = modules.filter(({ file, name }) => name.includes('.') || file.endsWith('__init__.py'));
  const tops = (packaged.length > 0 ? packaged : modules).map(({ name }) => name.replace(/\..*/, ''));
  const main = mostCommon(tops, (top) => top);
  return main ? `import ${main}` : '';
}
