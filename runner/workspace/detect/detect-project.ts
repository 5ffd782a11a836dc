import type { Detection, Ecosystem, Sources } from '@/runner/ecosystems/kit/project/capability';
import { languagesOf } from './languages';
import { node } from '@/runner/ecosystems/node/project/detect';
import { go, gradle, make, maven, php, ruby, rust } from './other-ecosystems';
import { python } from '@/runner/ecosystems/python/project/detect';

const ECOSYSTEMS: Ecosystem[] = [node, python, go, rust, maven, gradle, ruby, php, make];

export type DetectedProject = Detection & { languages: string[] };

/**
 * Many projects carry a second ecosystem's manifest for a formatter or their docs, so the ecosystem of the main
 * language wins, unless it has no tests and another has.
 */
export async function detectProject(sources: Sources): Promise<DetectedProject> {
  const languages = languagesOf(sources.files);
  const rank = (ecosystem: Ecosystem) => {
    const index = languages.findIndex((language) => ecosystem.languages.includes(language));
    return index === -1 ? languages.length : index;
  };
  let first: Detection | null = null;
  for (const ecosystem of ECOSYSTEMS.toSorted((a, b) => rank(a) - rank(b))) {
    const found = await ecosystem.detect(sources);
    if (found?.commands.test) {
      // A Makefile only adds a way to test: the dependencies are still the main ecosystem's.
      const inherited = ecosystem === make ? first?.commands : {};
      return { ...found, commands: { ...found.commands, ...inherited, test: found.commands.test }, languages };
    }
    first ??= found;
  }
  return { commands: {}, testRunner: null, ...first, languages };
}
