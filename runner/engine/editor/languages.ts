import type { Report } from '@/lib/contracts/report';
import { ecosystemsWith } from '@/runner/ecosystems';
import type { ExampleReader, ReproduceLanguage } from '@/runner/ecosystems/kit/reproduce/capability';
import { openSnippetReader } from '@/runner/reproducers/snippet';
import type { Workspace } from '@/runner/workspace/types';

export interface EditorLanguage {
  /** As people call it. */
  name: string;
  syntax: ReproduceLanguage;
  reader: ExampleReader;
}

/** The project's languages whose snippets can be run, its main one first. */
export async function editorLanguages(workspace: Workspace, report: Report): Promise<EditorLanguage[]> {
  const languages: EditorLanguage[] = [];
  for (const name of workspace.inspection.languages) {
    const ecosystem = ecosystemsWith('reproduce').find(({ reproduce }) => reproduce.tags.includes(name.toLowerCase()));
    if (!ecosystem || languages.some(({ syntax }) => syntax === ecosystem.reproduce)) continue;
    const reader = await openSnippetReader(workspace, ecosystem.name, report);
    if (reader) languages.push({ name, syntax: ecosystem.reproduce, reader });
  }
  return languages;
}

/** By any name that a Markdown fence may give it. With none, the main one. */
export const languageNamed = (languages: EditorLanguage[], name: string | null) =>
  name === null ? languages[0] : languages.find(({ syntax }) => syntax.tags.includes(name.toLowerCase()));
