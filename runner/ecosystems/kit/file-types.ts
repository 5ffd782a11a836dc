/** What a file is, going by its name alone. It covers languages that have no ecosystem, which bisect and undo serve too. */

export const PROGRAM_FILE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|py|go|rs|java|kt|scala|rb|php|cs|swift|c|cc|cpp|h|hpp|exs?|lua|sh|sql)$/;

export const SLASH_COMMENTS = /\.(?:[cm]?[jt]sx?|java|go|rs|c|cc|cpp|h|cs|kt|swift)$/;
export const HASH_COMMENTS = /\.(?:py|sh|bash|rb|ya?ml|toml)$/;

export const MANIFEST_OR_LOCK =
  /(?:^|\/)(?:package(?:-lock)?\.json|pnpm-lock\.yaml|[^/]*\.lock|requirements[^/]*\.txt|pyproject\.toml|go\.mod|pom\.xml)$/;

/** Written by a tool, so that a part of it cannot be changed alone. */
export const WRITTEN_BY_TOOL = /(?:^|\/)(?:package-lock\.json|pnpm-lock\.yaml|[^/]*\.(?:lock|map|min\.[cm]?js|d\.ts))$/;

/** A copy of code that is written somewhere else. */
export const isGeneratedFile = (path: string) =>
  /[.-](?:min|bundle|umd)\.[cm]?js$|\.map$|\.d\.[cm]?ts$|(?:^|\/)(?:dist|node_modules|vendor)\//.test(path);
