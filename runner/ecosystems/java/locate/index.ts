import { posix } from 'node:path';
import { groupBy } from '@/lib/domain/group-by';
import type { LocateLanguage, Recording, Sources } from '@/runner/ecosystems/kit/locate/capability';
import { readLcov, readProfiles, type Block } from '@/runner/ecosystems/kit/locate/profiles';
import { quote } from '@/runner/sandbox/shell';
import { isKind } from '@/runner/syntax';
import { fileFinder, javaFiles, modules } from './modules';

const NOT_CODE =
  /^(?:\w+_comment|(?:import|package)_declaration|modifiers|formal_parameters|throws|superclass|super_interfaces|type_parameters)$/;
const PLAIN_MAVEN = /^(?:mvn|sh mvnw|\.\/mvnw)(?: -\S+)* test$/;

/** JaCoCo's patterns for the repository's classes: the outermost packages, going by one file of each folder. */
async function classPatterns(sources: Sources): Promise<string[]> {
  const patterns: string[] = [];
  const roots: string[] = [];
  const folders = [...groupBy(javaFiles(sources), (file) => `${posix.dirname(file)}/`)];
  for (const [folder, files] of folders.sort(([a], [b]) => a.length - b.length)) {
    if (roots.some((root) => folder.startsWith(root))) continue;
    const classes = files.filter((file) => !file.endsWith('module-info.java'));
    const [, name] = /^\s*package\s+([\w.]+)/m.exec((await sources.read(classes[0] ?? ''))?.text ?? '') ?? [];
    if (name) roots.push(folder);
    patterns.push(...(name ? [`${name}.*`] : classes.map((file) => `${posix.basename(file, '.java')}*`)));
  }
  return [...new Set(patterns)].filter((pattern) => /^[\w.]+\*$/.test(pattern));
}

async function readTraces(recording: Recording) {
  const find = fileFinder(recording.sources);
  const found = new Map<string, string | null>();
  function* read(profile: string): Iterable<[string, Block]> {
    for (const [path, block] of readLcov(profile)) {
      if (!found.has(path)) found.set(path, find(path));
      const file = found.get(path);
      if (file) yield [file, block];
    }
  }
  const traces = await readProfiles(recording, { extension: '.jacoco', read, constants: ['field_declaration'] });
  return traces.map(({ test, ...trace }) => ({ ...trace, test: test && { ...test, file: find(test.file ?? '') } }));
}

export const javaLocate: LocateLanguage = {
  instrumenter: {
    async env(sources) {
      const patterns = await classPatterns(sources);
      return patterns.length > 0 ? { INQUEST_JAVA_PACKAGES: patterns.join(':') } : null;
    },
    start: new URL('./start.sh', import.meta.url),
    programs: ['./InquestAgent.java', './InquestReport.java'].map((name) => new URL(name, import.meta.url)),
    finish:
      'unset JAVA_TOOL_OPTIONS; "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -cp "$INQUEST_JAVA_CACHE/agent.jar" InquestReport',
  },
  readTraces,
  nearestTests(command, { files, areAll }) {
    if (areAll || !PLAIN_MAVEN.test(command)) return null;
    const only = quote(`-Dtest=${files.map((file) => posix.basename(file, '.java')).join(',')}`);
    return `${command} ${only} -DfailIfNoTests=false -Dsurefire.failIfNoSpecifiedTests=false -Dmaven.test.failure.ignore`;
  },
  code: {
    // A class's first line has the code of a constructor that nobody wrote.
    isCode: (node) =>
      !NOT_CODE.test(String(node.kind())) &&
      !(isKind(node, 'identifier') && isKind(node.parent(), 'class_declaration', 'enum_declaration')),
    keywords: ['return', 'break', 'continue', 'throw'],
    constant: /^\s*(?:\w+ )*final [\w<>[\], ]+ (\w+) = (?:["'{\d-]|Pattern\.compile\()/,
    raises: /^(?:throw|assert)\b/,
  },
  modules,
};
