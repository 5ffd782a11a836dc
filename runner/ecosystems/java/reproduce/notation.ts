import type { Notation } from '@/runner/ecosystems/kit/reproduce/notation';

const HEADLINE =
  /^\s{0,12}(?:Exception in thread "[^"\n]{0,200}" )?(?:[a-z]\w{0,40}\.){2,12}(?:\w{1,80}\$){0,3}(\w{0,80}(?:Exception|Error|Failure))(?::[ \n]?(.{0,2000}))?$/m;

const IS_JAVA = /\.java:\d{1,7}\)|^\s{0,12}(?:Exception in thread "|(?:javax?|com|org|net)\.[a-z])/m;

export const notation = {
  statement:
    /^(?:import (?:static )?[\w.]{1,200}(?:\.\*)?;$|@Test\b|(?:public|private|static) [\w<>[\], ]{1,200}(?:\(.{0,300})?\{$|(?:final )?(?:var|int|long|double|boolean|[A-Z][\w.]{0,80}(?:<.{0,200}>)?)(?:\[\]){0,3} \w{1,80} = (?:new |.{1,2000};(?:$| {0,8}\/\/))|new [A-Z].{1,2000};$|assert[A-Z]\w{1,20}\()/,
  typicalCall: /^\s{0,20}System\.(?:out|err)\.print/,
  runsFile: /^java (?:-(?:cp|classpath) \S{1,500} )?([A-Z]\w{0,80}(?:\.(java))?)$/,
  products: ['java', 'jdk', 'openjdk', 'jre', 'jvm', 'maven', 'gradle'],
  nothing: ['null'],
  booleans: ['true', 'false'],
  traceHead: /^(?:Exception in thread "|(?:javax?|com|org|net)\.[\w.$]{1,300}(?:Exception|Error)$)/,
  errorIn(output) {
    // Other languages name an error by its package too.
    if (!IS_JAVA.test(output)) return null;
    const [, name, message] = HEADLINE.exec(output) ?? [];
    // The JVM's own account of a null differs between its releases, and names the reporter's variables.
    return name ? { name, message: (name !== 'NullPointerException' && message?.trim()) || null } : null;
  },
  showsResult: /\bSystem\.out\.print/,
} satisfies Notation;

/** The reporter's classes were in a package and a class of their own, which errors name. */
export const normaliseError = (message: string) =>
  message.replace(/\b(?:[a-z]\w{0,40}\.){2,12}(?=[A-Z])/g, '').replace(/\b[A-Z]\w{0,80}\$\d{0,3}(?=[A-Z])/g, '');

export const plainOutput = (output: string) => output.replace(/\n{1,4}Process finished with exit code \d{1,3}\n?$/, '');
