import { standIn } from '../kit/stand-in';
import type { TestFramework } from '../test-framework';
import { oneTest } from './one-test';
import { placeInModules } from './place';
import { readOutput } from './read-output';

export const cargo: TestFramework = {
  name: 'cargo test',
  read: readOutput,
  place: placeInModules,
  listener: {
    install: standIn('cargo', new URL('./stand-in.cjs', import.meta.url), /(?:^|\/)Cargo\.toml$/),
    extension: '.cargo-test',
  },
  planting: {
    files: /\.rs$/,
    addFailingTest: ({ text }, name) => `${text}
#[test]
fn ${name}() {
    assert_eq!(1, 2, "A failure that Inquest planted");
}
`,
  },
  // Each other target would have to be compiled.
  async selecting({ path }, command) {
    const target = /(?:^|\/)tests\/(\w+)\.rs$/.exec(path)?.[1];
    const isPlain = /^cargo test(?: --(?:workspace|no-fail-fast|all-features|offline|locked))*$/.test(command);
    return target && isPlain ? `${command} --test ${target}` : null;
  },
  oneTest,
};
