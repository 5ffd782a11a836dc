import { quote } from './imports';
import { resolveOwn, type Project } from './project';

/** Loads the first package whose entry is in the checkout, or will be once that is built. */
export function projectImport(project: Project): string {
  const named = project.packages.filter(({ name }) => name);
  const hasEntry = ({ name }: { name: string }) => project.files.has(resolveOwn(project, name, 'require')?.file ?? '');
  const main = named.find((one) => hasEntry(one) || one.main || one.exports);
  if (!main) return '';
  const words = main.name.replace(/^@[^/]*\//, '').match(/[a-z][a-z\d]*/gi) ?? ['project'];
  const name = words.map((word, at) => (at === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1))).join('');
  return `import ${name} from ${quote(main.name)};`;
}
