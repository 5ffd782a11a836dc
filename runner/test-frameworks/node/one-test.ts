/** node:test takes no filter through a package script, and its reporters print no full names, so a listener reads the result. */
import { readFileSync } from 'node:fs';
import { CANNOT_TELL } from '@/runner/ecosystems/kit/reproduce/heredoc';
import { quote } from '@/runner/sandbox/shell';
import type { OneTest, TestTarget } from '../test-framework';

const listener = () => readFileSync(new URL('./one-test-listener.cjs', import.meta.url), 'utf8').trimEnd();

/** `alone` passes over the other test files. */
const listeningScript = (
  { names, file }: TestTarget,
  command: string,
  alone: boolean,
) => `folder=$(mktemp -d) || exit ${CANNOT_TELL}
trap 'rm -rf "$folder"' EXIT
export TEST_NAME=${quote(names.join(' › '))} TEST_FILE=${quote(file ?? '')}
export TEST_ALONE=${alone ? '1' : ''} TEST_RESULT="$folder/result"
cat > "$folder/listener.cjs" <<'JS'
${listener()}
JS
export NODE_OPTIONS="$NODE_OPTIONS --require \\"$folder/listener.cjs\\""
(
${command}
)
grep -qs fail "$TEST_RESULT" && exit 1
grep -qs pass "$TEST_RESULT" && exit 0
exit ${CANNOT_TELL}
`;

export const oneTest: OneTest = {
  scripts: (target, command) =>
    target.file ? [true, false].map((alone) => listeningScript(target, command, alone)) : [],
};
