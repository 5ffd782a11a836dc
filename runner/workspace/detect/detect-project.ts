import type { Detection, ProjectSupport, Sources } from '@/runner/ecosystems/kit/project/capability';
import { hasLanguage, PROJECT_SUPPORT } from '../project-support';
import { languagesOf } from './languages';

export type DetectedProject = Detection & { languages: string[] };

/**
 * Many projects carry a second ecosystem's manifest for a formatter or their docs, so the ecosystem of the main
 * language wins, unless it has no tests and another has.
 */
export async function detectProject(sources: Sources): Promise<DetectedProject> {
  const languages = languagesOf(sources.files);
  const rank = (ecosystem: ProjectSupport) => {
    const index = languages.findIndex((language) => hasLanguage(ecosystem, language));
    return index === -1 ? languages.length : index;
  };
  let first: Detection | null = null;
  for (const ecosystem of PROJECT_SUPPORT.toSorted((a, b) => rank(a) - rank(b))) {
    const found = (await ecosystem.detect?.(sources)) ?? null;
    if (found?.commands.test) {
      const main = ecosystem.onlyRunsTasks ? first : null;
      const commands = { ...found.commands, ...main?.commands, test: found.commands.test };
      return { ...main, ...found, commands, languages };
    }
    first ??= found;
  }
  return { commands: {}, testRunner: null, ...first, languages };
}
