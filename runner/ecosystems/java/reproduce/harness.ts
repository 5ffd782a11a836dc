/** Builds and runs an example on its module's test class path. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { Harness } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { DID_NOT_END, logHas, logMatches } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import { quote as shellWord } from '@/runner/sandbox/shell';
import { CRASH, FAILED_CHECK, STARTED } from './dialect';
import type { JavaClass, Project } from './project';

export const CLASS = 'ReportedExample';
export const fileBeside = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8').trimEnd();

export function harnessOf({ top, files }: Project, { module, package: home }: JavaClass): Harness {
  const maven = [
    files.includes(posix.join(top, 'mvnw')) ? `sh ${shellWord(posix.join(top, 'mvnw'))}` : 'mvn',
    top !== '.' && '--file "$top/pom.xml"',
    module !== top && `--projects ${shellWord(posix.relative(top, module))} --also-make`,
  ];
  return {
    file: `"$tmp/${CLASS}.java"`,
    build: [
      `top=${shellWord(top)} module=${shellWord(module)}`,
      `maven() { ${maven.filter(Boolean).join(' ')} "$@"; }`,
      fileBeside('./build.sh'),
      `compile -cp "$classes:$module/src/test/java" "$tmp/${CLASS}.java" 2>&1 || exit 125`,
    ].join('\n'),
    run: `"\${JAVA_HOME:+$JAVA_HOME/bin/}java" -ea -Dfile.encoding=UTF-8 -XX:-OmitStackTraceInFastThrow -cp "$classes" ${[home, CLASS].filter(Boolean).join('.')}`,
    started: `^${STARTED}`,
    passed: '^The example ended',
    failedCheck: logMatches(`^${FAILED_CHECK}: `),
    refused: `! ${logMatches(`${CRASH}|^${FAILED_CHECK}`)} && grep -m1 -E '^[[:space:]]+at ' "$log" | grep -qvE '${CLASS}|at java'`,
    hang: logHas(DID_NOT_END),
  };
}

const WATCHDOG = (seconds: number) => `new java.util.Timer(true).schedule(new java.util.TimerTask() {
public void run() {
System.err.println("${DID_NOT_END}");
Runtime.getRuntime().halt(2);
}
}, ${seconds * 1000});`;

const SET_UP = `java.util.Deque<java.lang.reflect.Method> steps = new java.util.ArrayDeque<>();
for (String name : new String[] {"Before(Each|Method)?", "Before(All|Class)"}) {
for (Class<?> type = example.getClass(); type != null; type = type.getSuperclass()) {
for (java.lang.reflect.Method method : type.getDeclaredMethods()) {
if (java.util.Arrays.toString(method.getAnnotations()).matches(".*\\\\." + name + "\\\\(.*")) steps.push(method);
}
}
}
for (java.lang.reflect.Method step : steps) {
step.setAccessible(true);
if (step.getParameterCount() == 0) step.invoke(example);
}`;

/** A test framework's own launcher is not on a project's class path. */
export const mainMethod = (
  setsUp: boolean,
  seconds: number | null,
) => `public static void main(String[] arguments) throws Throwable {
System.out.println("${STARTED}");${seconds ? `\n${WATCHDOG(seconds)}` : ''}
${CLASS} example = new ${CLASS}();${setsUp ? `\n${SET_UP}` : ''}
try {
example.runExample();
} catch (AssertionError error) {
System.err.print("\\n${FAILED_CHECK}: ");
error.printStackTrace();
System.exit(1);
} catch (Throwable error) {
System.err.print("\\nException in thread \\"main\\" ");
error.printStackTrace();
System.exit(1);
}
System.out.println("\\nThe example ended");
System.exit(0);
}`;
