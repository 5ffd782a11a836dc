import { posix } from 'node:path';
import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { SPLIT_TESTS } from '@/runner/ecosystems/kit/locate/profiles';
import { quote } from '@/runner/sandbox/shell';
import { moduleFolders, modules } from './modules';
import { readTraces } from './traces';

const NOT_CODE = /^(?:comment|package_clause|(?:import|type)_declaration|parameter_list)$/;

export const goLocate: LocateLanguage = {
  instrumenter: {
    async env(sources) {
      const names = [...(await moduleFolders(sources)).keys()];
      return names.length > 0 ? { INQUEST_GO_PACKAGES: names.map((name) => `${name}/...`).join(',') } : null;
    },
    start: new URL('./start.sh', import.meta.url),
    programs: [new URL('./run-covered.cjs', import.meta.url), SPLIT_TESTS],
    finish: '"$INQUEST_NODE" "$INQUEST_GO_TOOLS/run-covered.cjs"',
  },
  readTraces,
  nearestTests(command, { files }) {
    const packages = new Set(files.map((file) => quote(`./${posix.dirname(file)}`)));
    const isPlain = /^go test (?:.* )?\.\/\.\.\.(?: |$)/.test(command);
    return isPlain && packages.size > 0 ? command.replace(' ./...', () => ` ${[...packages].join(' ')}`) : null;
  },
  code: {
    isCode: (node) => !NOT_CODE.test(String(node.kind())),
    keywords: ['return', 'break', 'continue', 'fallthrough'],
    constant: /^(?:const |var |\t)(\w+)(?: +[\w.]+)? += (?:["'`\d-]|\[\]|map\[|regexp\.)/,
    raises: /^panic\(|^return\b.*\b(?:errors\.New|fmt\.Errorf)\(/,
  },
  modules,
  packages: moduleFolders,
};
