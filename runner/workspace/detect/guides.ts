import { posix } from 'node:path';
import { PROJECT_SUPPORT } from '../project-support';
import { isVendored } from './languages';

const GUIDE =
  /^(?:AGENTS|CLAUDE|GEMINI|CONTRIBUTING|CONVENTIONS|STYLE(?:_?GUIDE)?|copilot-instructions)\.(?:md|rst|txt)$|^\.(?:cursor|windsurf)rules$/i;
const SETTINGS = [/^\.editorconfig$/, ...PROJECT_SUPPORT.flatMap(({ styleSettings }) => styleSettings ?? [])];
const SPEC =
  /(?:^|\/)(?:(?:adrs?|decisions?|decision-records|specs?|openspec|rfcs?)\/.*|spec|architecture|design|[^/]*\.spec)\.(?:mdx?|rst)$/i;
const FIXTURE = /(?:^|\/)fixtures\//;

/** The files in which a project says how it is written and what it should do. Conventions count only above the paths of interest. */
export function findGuides(files: readonly string[], near: readonly string[]) {
  const own = files.filter((path) => !isVendored(path) && !FIXTURE.test(path));
  const applies = (path: string) => {
    const folder = posix.dirname(path);
    return ['.', '.github', 'docs'].includes(folder) || near.some((other) => other.startsWith(`${folder}/`));
  };
  const named = (...patterns: RegExp[]) =>
    own.filter((path) => patterns.some((pattern) => pattern.test(posix.basename(path))) && applies(path));
  return { conventions: [...named(GUIDE), ...named(...SETTINGS)], specs: own.filter((path) => SPEC.test(path)) };
}
