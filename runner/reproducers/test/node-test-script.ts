/** node:test takes no filter through a package script, and its reporters print no full names, so it is overheard. */
import { quote } from '@/runner/sandbox/shell';
import { WHOLE_FILE, type TestResult } from '@/runner/engine/suite/types';
import { CANNOT_TELL } from '@/runner/ecosystems/kit/reproduce/heredoc';

const LISTENER = String.raw`const { TEST_NAME, TEST_FILE, TEST_ALONE, TEST_RESULT, NODE_TEST_CONTEXT } = process.env;
const isItsFile = (path) => ('/' + path).endsWith('/' + TEST_FILE);
if (NODE_TEST_CONTEXT) {
  if (TEST_ALONE && !isItsFile(process.argv[1])) process.exit(0);
  delete process.env.TEST_ALONE;
} else {
  const { prototype } = require('node:stream').Readable;
  const { emit } = prototype;
  const open = [];
  prototype.emit = function (type, test) {
    if (type === 'test:start') open[test.nesting] = test.name;
    if ((type === 'test:pass' || type === 'test:fail') && !test.skip && !test.todo && isItsFile(test.file ?? TEST_FILE)) {
      const isIt = [...open.slice(0, test.nesting), test.name].join(' › ') === TEST_NAME;
      // With no name it is about the file, which has loaded if any of its tests ran.
      const result = isIt || (!TEST_NAME && isItsFile(test.name)) ? type : !TEST_NAME && 'test:pass';
      if (result) require('node:fs').appendFileSync(TEST_RESULT, result + '\n');
    }
    return emit.apply(this, arguments);
  };
}`;

/** The body of a reproducer that heeds one test. `alone` passes over the other test files. */
export const nodeTestScript = (
  { name, file }: TestResult,
  command: string,
  alone: boolean,
) => `folder=$(mktemp -d) || exit ${CANNOT_TELL}
trap 'rm -rf "$folder"' EXIT
export TEST_NAME=${quote(name === WHOLE_FILE ? '' : name)} TEST_FILE=${quote(file ?? '')}
export TEST_ALONE=${alone ? '1' : ''} TEST_RESULT="$folder/result"
cat > "$folder/listener.cjs" <<'JS'
${LISTENER}
JS
export NODE_OPTIONS="$NODE_OPTIONS --require \\"$folder/listener.cjs\\""
(
${command}
)
grep -qs fail "$TEST_RESULT" && exit 1
grep -qs pass "$TEST_RESULT" && exit 0
exit ${CANNOT_TELL}
`;
