import type { CompiledLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { regexTemplate } from '@/runner/ecosystems/kit/repair/compiled';
import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import { operand } from '@/runner/ecosystems/kit/repair/templates/shapes';
import { operandsOf, type Template } from '@/runner/ecosystems/kit/repair/templates/template';
import { quote } from '@/runner/sandbox/shell';
import { javaSyntax } from '../syntax';
import { javaGrammar } from './grammar';

/** Slips with operators that compile all the same: identity for equality, and arithmetic in too narrow a type. */
const idioms: Template = function* (node, context) {
  const parts = context.is(node, 'binary') ? operandsOf(node, context) : null;
  if (!parts) return;
  const { left, right, operator } = parts;
  const isPrimitive = [left, right].some(
    (side) => context.is(side, 'number', 'constant', 'binary') || side.text().startsWith("'"),
  );
  if (/^[=!]=$/.test(operator) && !isPrimitive) {
    const change = `${operator === '!=' ? '!' : ''}${operand(left, context)}.equals(${right.text()})`;
    yield { change, prior: context.is(right, 'string') ? 0.7 : 0.25, family: 'idiom' };
  }
  const wider = { '*': 'long', '/': 'double' }[operator];
  if (wider) yield { change: `(${wider}) ${node.text()}`, prior: 0.2, family: 'idiom' };
};

/** The jars of all that the project has downloaded stand in for its class path, which only its build tool knows. */
function quickCheck(file: string, scratch: string): string {
  const module = /^(.*)src\/main\/java\//.exec(file)?.[1] ?? '';
  const classes = quote(`${module}target/classes:${module}build/classes/java/main`);
  const [jars, output] = [quote(`${scratch}/jars`), quote(`${scratch}/checked`)];
  return `[ -d ${jars} ] || { mkdir -p ${jars} ${output}; find "$HOME/.m2" "$HOME/.gradle" -name '*.jar' -exec sh -c 'ln -sf "$@" "$0"' ${jars} {} +; }
"\${JAVA_HOME:+$JAVA_HOME/bin/}javac" -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC -proc:none -implicit:none -nowarn -encoding UTF-8 -d ${output} -cp ${classes}:${jars}/'*' ${quote(`./${file}`)}`;
}

export const javaRepair: CompiledLanguage = {
  handles: javaSyntax.handles,
  grammar: javaGrammar,
  compiler: {
    command: /^[^#\n]*\b(?:mvnw?|gradlew?|javac)\b/m,
    refusal: /COMPILATION ERROR|Compilation fail|\.java:\d+: error: /,
    // What Maven calls incremental is compiling the whole module, and its tests, after any change.
    prelude:
      'export JAVA_TOOL_OPTIONS="$JAVA_TOOL_OPTIONS -Dmaven.compiler.useIncrementalCompilation=false -XX:TieredStopAtLevel=1"',
    quickCheck,
  },
  mutate: mutator(javaGrammar, [
    idioms,
    regexTemplate(/^Pattern\.compile\(|\.(?:matches|replaceAll|replaceFirst|split)\(/),
  ]),
};
