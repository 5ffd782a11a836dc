/** A compiled test has no process into which a listener can be loaded, so ours runs the tool that starts it. */
import { readFileSync } from 'node:fs';
import { quote } from '@/runner/sandbox/shell';
import type { Installation } from '../test-framework';

/** It leaves the path at once, so that neither the tool nor a test that starts the tool finds it again. */
const launcher = (tool: string) => `#!/bin/sh
own=\${0%/*}
while :; do
  case $PATH in *"$own:"*) PATH=\${PATH%%"$own:"*}\${PATH#*"$own:"} ;; *) break ;; esac
done
case " $* " in *" test "* | *" t "*)
  if [ -n "$INQUEST_RESULTS" ] && command -v ${tool} >/dev/null; then
    INQUEST_NODE_OPTIONS=$NODE_OPTIONS NODE_OPTIONS= exec ${quote(process.execPath)} "$own/${tool}.cjs" "$@"
  fi
esac
exec ${tool} "$@"
`;

/** The program takes the tool's place on the path, in a project that has such a manifest. */
export const standIn = (tool: string, program: URL, manifest: RegExp): Installation => ({
  wantedBy: manifest,
  files: () => ({
    [tool]: launcher(tool),
    [`${tool}.cjs`]: readFileSync(program, 'utf8').replace('../kit/', './'),
    'standing-in.cjs': readFileSync(new URL('./standing-in.cjs', import.meta.url), 'utf8'),
  }),
  // A command's path starts with this folder.
  env: (folder) => ({ INQUEST_STAND_INS: folder }),
});
