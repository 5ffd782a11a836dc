/** Enough of a repository, at the commit `base`, for code that only reads and searches its files. */
export const repositoryInMemory = (files: Record<string, string>) => ({
  listFiles: async () => Object.keys(files),
  readFile: async (_: string, path: string) => files[path] ?? null,
  async git([command, flags = '', , pattern = '', , , glob = '']: string[]) {
    if (command !== 'grep' || flags !== '-IEzo') throw new Error('Only a search for texts works in memory.');
    const wanted = new RegExp(pattern.replaceAll('[:alnum:]', 'A-Za-z0-9'), 'gm');
    return Object.entries(files)
      .filter(([path]) => path.endsWith(glob.slice(1)))
      .flatMap(([path, content]) => [...content.matchAll(wanted)].map(([text]) => `base:${path}\0${text}\n`))
      .join('');
  },
});
