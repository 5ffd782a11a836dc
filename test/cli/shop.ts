import path from 'node:path';
import { inquestIn } from '../support/cli';
import { createRepository } from '../support/repository';
import { writeFiles } from '../support/scratch';

export const price = (cents) => ({ 'shop/price.sh': `echo ${cents}\n` });

/** As rp's agents write one: it finds the repository from its own path, and reads a file beside itself. */
export const RP_REPRODUCER = `#!/bin/sh
set -eu
here=$(CDPATH= cd -- "$(dirname -- "$0")" && pwd)
cd "$here/../../.."
echo "at $0"
test "$(sh shop/price.sh)" = "$(cat "$here/expected.txt")" || { echo "wrong price" >&2; exit 1; }
`;

export const rpIssue = (slug, script = RP_REPRODUCER) =>
  Object.fromEntries(
    Object.entries({
      'SOURCE.txt': `https://forge.invalid/acme/shop/issues/${slug}\n`,
      'SUMMARY.txt': 'The price is wrong\n',
      'inspect.md': 'It shows 999, and should be 100.\n',
      'reproducer.sh': script,
      'expected.txt': '100',
      status: 'inspected\n',
    }).map(([name, content]) => [`.rp/issues/${slug}/${name}`, content]),
  );

/** The quickest checkout that rp has worked in. Its manifest is no valid YAML. */
export function rpShop({ home = '', manifest = '', history = true } = {}) {
  const repository = createRepository();
  const within = (files) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [path.join(home, name), text]));
  const start = {
    '.rp.yml': `version: 1\n\nverify-cmd: echo tests: all && sh check.sh\n${manifest}`,
    '.gitignore': '.rp/\nbuilt/\n',
    'shop/tax.sh': 'echo 20\n',
    'check.sh':
      'test "$(sh shop/tax.sh)" = 20 && for one in cases/*; do test ! -f "$one" || sh "$one" || exit 1; done\n',
  };
  repository.commit('Set a price', within({ ...start, ...price(history ? 100 : 999) }));
  if (history) repository.commit('Raise the price', within(price(999)));
  const folder = path.join(repository.path, home);
  const write = (files) => writeFiles(folder, files);
  write(rpIssue('9'));
  return {
    ...repository,
    folder,
    write,
    patchFor: (files) => repository.patchFor(within(files)),
    inquest: inquestIn(folder),
  };
}
