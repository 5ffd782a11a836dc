import type { LocateLanguage } from '@/runner/ecosystems/kit/locate/capability';
import { readLcov, readProfiles, SPLIT_TESTS } from '@/runner/ecosystems/kit/locate/profiles';
import { inlineTests, isInlineTest } from '../inline-tests';
import { modules } from './modules';

const NOT_CODE =
  /^(?:\w+_comment|use_declaration|(?:inner_)?attribute_item|(?:struct|enum|type)_item|parameters|where_clause|\w+_type|type_(?:identifier|parameters))$/;
const PROGRAMS = ['./rustc-covered.sh', './run-covered.sh', './run-covered.cjs'];

export const rustLocate: LocateLanguage = {
  instrumenter: {
    env: async ({ files }) => ([...files].some((file) => /(?:^|\/)Cargo\.toml$/.test(file)) ? {} : null),
    start: new URL('./start.sh', import.meta.url),
    programs: [...PROGRAMS.map((name) => new URL(name, import.meta.url)), SPLIT_TESTS],
    finish: '"$INQUEST_RUST_TOOLS/run-covered.sh"',
  },
  readTraces: (recording) =>
    readProfiles(recording, {
      extension: '.lcov',
      read: readLcov,
      constants: ['const_item', 'static_item'],
      testsIn: inlineTests,
    }),
  // Which files make a test program only Cargo knows, so this leaves out no more than the examples.
  nearestTests: (command) =>
    /^cargo test(?: --(?:workspace|no-fail-fast|all-features|offline))*$/.test(command) ? `${command} --tests` : null,
  code: {
    isCode: (node) => !NOT_CODE.test(String(node.kind())) && !isInlineTest(node),
    keywords: ['return', 'break', 'continue'],
    constant: /^\s*(?:pub\S* )?(?:const|static) (\w+):/,
    raises: /^(?:panic|unreachable|bail|(?:debug_)?assert\w*)!|^return Err\(/,
  },
  modules,
};
