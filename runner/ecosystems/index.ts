import type { Ecosystem } from './ecosystem';
import { ECOSYSTEMS } from './registry';

export { ECOSYSTEMS };
// Whoever imports it from here has loaded the registry, and so the syntax of every ecosystem.
export { parseByExtension as parseSource } from '@/runner/syntax';

type Capability = Exclude<keyof Ecosystem, 'name'>;

/** The ecosystems that have a capability. */
export const ecosystemsWith = <Name extends Capability>(name: Name) =>
  ECOSYSTEMS.filter((ecosystem): ecosystem is Ecosystem & Required<Pick<Ecosystem, Name>> => Boolean(ecosystem[name]));

/** That capability of each of them. */
export const languagesWith = <Name extends Capability>(name: Name) =>
  ecosystemsWith(name).map((ecosystem) => ecosystem[name] as NonNullable<Ecosystem[Name]>);

/** The ecosystem whose syntax a file is written in, by its extension. */
export const ecosystemOf = (path: string) => ecosystemsWith('syntax').find(({ syntax }) => syntax.handles(path));

/** The capability that can read this file, if an ecosystem has one. */
export const languageOf = <Name extends Capability>(name: Name, file: string) => ecosystemOf(file)?.[name];
