import { parseByExtension, type SyntaxNode } from '@/runner/syntax';
import type { Capability, EcosystemWith } from './ecosystem';
import { ECOSYSTEMS } from './registry';

export { ECOSYSTEMS };

/** The ecosystems that have all of these capabilities. */
export const ecosystemsWith = <Needed extends Capability>(...needed: Needed[]) =>
  ECOSYSTEMS.filter((ecosystem): ecosystem is EcosystemWith<Needed> => needed.every((name) => ecosystem[name]));

/** The ecosystem whose syntax a file is written in, by its extension. */
export const ecosystemOf = (path: string) => ecosystemsWith('syntax').find(({ syntax }) => syntax.handles(path));

/** The root of the text's syntax tree. Null if no ecosystem parses such a file. */
export const parseSource = (path: string, text: string): SyntaxNode | null => parseByExtension(path, text);

/** One capability of each ecosystem that has it. */
export const languagesWith = <Name extends Capability>(name: Name) =>
  ECOSYSTEMS.flatMap((ecosystem) => (ecosystem[name] ? [ecosystem[name]] : []));

/** The capability that can read this file, if an ecosystem has one. */
export const languageOf = <Name extends 'locate' | 'experiments' | 'repair'>(name: Name, file: string) =>
  languagesWith(name).find((language) => language.handles(file));
