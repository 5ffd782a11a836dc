/** Finds, for a method or a variable that an example does not declare, what the project's own code means by that name. */
import type { Thrown } from '@/runner/ecosystems/kit/reproduce/capability';
import { textsMatching } from '@/runner/ecosystems/kit/reproduce/project-search';
import { groupBy } from '@/lib/domain/group-by';
import type { Project } from './project';

const MAX_GUESSES = 2;

const commonestOf = (texts: string[]) =>
  [...groupBy(texts, String)]
    .sort((a, b) => b[1].length - a[1].length)
    .slice(0, MAX_GUESSES)
    .map(([text]) => text);

export async function definitionsOf(project: Project, { message }: Thrown): Promise<string[]> {
  const [, kind, name] = /^cannot find symbol: (method|variable) (\w+)/.exec(message) ?? [];
  if (!name) return [];
  const matching = (pattern: string) => textsMatching(project.workspace, pattern, '*.java');
  const members = await matching(`(public|protected) [^=(]*static [^=(]* ${name} ?${kind === 'method' ? '\\(' : '='}`);
  const owners = project.classes.filter(({ path }) => members.some((member) => member.path === path));
  const imports = owners.slice(0, MAX_GUESSES).map((owner) => `import static ${owner.package}.${owner.name}.${name};`);
  if (kind === 'method') return imports;
  // Only an object with no settings of its own can be the one that the reporter had.
  const made = await matching(`[A-Z][[:alnum:]]* ${name} = new [A-Z][[:alnum:]]*\\(\\);`);
  return [...commonestOf(made.map(({ text }) => `private final ${text}`)), ...imports];
}
