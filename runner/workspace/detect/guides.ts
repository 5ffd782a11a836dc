import { posix } from 'node:path';

const GUIDE =
  /^(?:AGENTS|CLAUDE|GEMINI|CONTRIBUTING|CONVENTIONS|STYLE(?:_?GUIDE)?|copilot-instructions)\.(?:md|rst|txt)$|^\.(?:cursor|windsurf)rules$/i;
const SETTINGS =
  /^(?:\.editorconfig|\.prettierrc(?:\.\w+)?|eslint\.config\.\w+|\.eslintrc(?:\.\w+)?|biome\.jsonc?|\.?ruff\.toml|\.flake8|\.?rustfmt\.toml|\.golangci\.ya?ml|\.swiftlint\.yml|pint\.json)$/;
const SPEC =
  /(?:^|\/)(?:(?:adrs?|decisions?|decision-records|specs?|openspec|rfcs?)\/.*|spec|architecture|design|[^/]*\.spec)\.(?:mdx?|rst)$/i;
const FOREIGN = /(?:^|\/)(?:node_modules|vendor|third_party|fixtures)\//;

/** The files in which a project says how it is written and what it should do. Conventions count only above the paths of interest. */
export function findGuides(files: readonly string[], near: readonly string[]) {
  const own = files.filter((path) => !FOREIGN.test(path));
  const applies = (path: string) => {
    const folder = posix.dirname(path);
    return ['.', '.github', 'docs'].includes(folder) || near.some((other) => other.startsWith(`${folder}/`));
  };
  const named = (pattern: RegExp) => own.filter((path) => pattern.test(posix.basename(path)) && applies(path));
  return { conventions: [...named(GUIDE), ...named(SETTINGS)], specs: own.filter((path) => SPEC.test(path)) };
}
