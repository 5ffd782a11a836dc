/** Adds the imports that an example lacks, and drops those that it does not use or that the project cannot give it. */
import { codeOnly } from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { isKind, nodesOf, type SyntaxNode } from '@/runner/syntax';
import type { Project } from './project';

const STANDARD = Object.entries({
  io: 'BufferedReader ByteArrayInputStream ByteArrayOutputStream File FileInputStream FileOutputStream FileReader FileWriter IOException InputStream InputStreamReader OutputStream OutputStreamWriter PrintStream PrintWriter Reader Serializable StringReader StringWriter UncheckedIOException Writer',
  'lang.reflect': 'Field Method Type',
  math: 'BigDecimal BigInteger MathContext RoundingMode',
  net: 'URI URL',
  nio: 'ByteBuffer CharBuffer',
  'nio.charset': 'Charset StandardCharsets',
  'nio.file': 'Files Path Paths',
  text: 'DateFormat DecimalFormat NumberFormat ParseException SimpleDateFormat',
  time: 'Clock DayOfWeek Duration Instant LocalDate LocalDateTime LocalTime Month OffsetDateTime Period Year YearMonth ZoneId ZoneOffset ZonedDateTime',
  'time.format': 'DateTimeFormatter',
  'time.temporal': 'ChronoUnit',
  util: 'ArrayDeque ArrayList Arrays Base64 BitSet Calendar Collection Collections Comparator Date Deque EnumMap EnumSet GregorianCalendar HashMap HashSet Iterator LinkedHashMap LinkedHashSet LinkedList List Locale Map Objects Optional Properties Queue Random Set TimeZone TreeMap TreeSet UUID',
  'util.concurrent':
    'Callable CompletableFuture ConcurrentHashMap CountDownLatch ExecutorService Executors Future TimeUnit',
  'util.concurrent.atomic': 'AtomicBoolean AtomicInteger AtomicLong AtomicReference',
  'util.function': 'BiFunction Consumer Function Predicate Supplier',
  'util.regex': 'Matcher Pattern',
  'util.stream': 'Collectors IntStream Stream',
}).flatMap(([folder, names]) => names.split(' ').map((name) => `java.${folder}.${name}`));

const TEST_LIBRARY = /^(?:static )?(?:org\.junit|junit\.|org\.testng)/;
const IN_EVERY_FILE =
  /^(?:String|Object|System|Math|Integer|Long|Double|Boolean|Character|Thread|Exception|Error|Class|Override|Record|Number)$/;
const ASSERTION =
  /^(?:assert(?:Equals|NotEquals|True|False|Null|NotNull|Same|NotSame|ArrayEquals|Throws|DoesNotThrow|InstanceOf|All|IterableEquals)|fail)$/;

export const lastName = (name: string) => name.slice(name.lastIndexOf('.') + 1);

/** The types and methods that a file uses by their simple names and does not declare. */
export function freeNamesOf(root: SyntaxNode) {
  const declarers = [
    'class_declaration',
    'interface_declaration',
    'enum_declaration',
    'record_declaration',
    'annotation_type_declaration',
    'method_declaration',
    'variable_declarator',
    'enum_constant',
  ];
  const declared = new Set(nodesOf(root, ...declarers).map((node) => node.field('name')?.text()));
  const calls = nodesOf(root, 'method_invocation').filter((node) => !isKind(node.field('name')?.prev(), '.'));
  const free = (names: string[]) => [...new Set(names)].filter((name) => !declared.has(name));
  return {
    types: free(codeOnly(root).match(/(?<!\. |[\w$])[A-Z][\w$]*/g) ?? []),
    methods: free(calls.map((node) => node.field('name')?.text() ?? '')),
  };
}

function typeImport({ classesNamed, imports, framework }: Project, name: string, given: string[]): string | undefined {
  if (name === 'Test') return framework.test;
  if (/^Assert(?:ions)?$/.test(name) && framework.assertions.endsWith(name)) return framework.assertions;
  const own = (classesNamed.get(name) ?? []).filter(({ isTest }) => !isTest).map((one) => `${one.package}.${name}`);
  const standard = STANDARD.find((one) => lastName(one) === name);
  const known = [...imports.filter((one) => lastName(one) === name), ...own, ...(standard ? [standard] : [])];
  const starred = known.find((one) => given.includes(one.replace(/\w+$/, '*')));
  const helper = classesNamed.get(name)?.[0];
  return (
    starred ?? known.find((one) => own.includes(one)) ?? standard ?? known[0] ?? (helper && `${helper.package}.${name}`)
  );
}

function methodImport({ imports, framework }: Project, name: string, code: string): string | undefined {
  if (ASSERTION.test(name)) return `static ${framework.assertions}.${name}`;
  const isFluent = /\)\s*\.(?:is|has|contains|as)\w*\(/.test(code);
  const known = imports.filter(
    (one) =>
      one.startsWith('static ') &&
      (lastName(one) === name ||
        (name === 'assertThat' && /(?:assertj.*Assertions|Truth|MatcherAssert)\.\*$/.test(one))),
  );
  const fitting = name === 'assertThat' ? known.filter((one) => /assertj|truth/.test(one) === isFluent) : known;
  return fitting[0]?.replace('*', name);
}

/** `home` is the package of the file. */
export function neededImports(project: Project, given: string[], root: SyntaxNode, home: string): string[] {
  const { types, methods } = freeNamesOf(root);
  const library = (name: string) => name.replace('static ', '').split('.').slice(0, 2).join('.');
  const libraries = new Set([...project.imports, ...project.classes.map((one) => one.package)].map(library));
  const isAvailable = (name: string) =>
    TEST_LIBRARY.test(name)
      ? project.imports.includes(name) && !name.endsWith('*')
      : libraries.has(library(name)) || /^(?:static )?javax?\./.test(name);
  const usable = given.filter(isAvailable);
  const kept = usable.filter((name) => name.endsWith('*') || [...types, ...methods].includes(lastName(name)));
  const lacks = (name: string) => !kept.some((one) => lastName(one) === name);
  const added = [
    ...types
      .filter((name) => lacks(name) && !IN_EVERY_FILE.test(name))
      .map((name) => typeImport(project, name, usable)),
    ...methods.filter(lacks).map((name) => methodImport(project, name, root.text())),
  ];
  const isElsewhere = (name: string | undefined): name is string =>
    Boolean(name) && name !== `${home}.${lastName(name ?? '')}` && !name?.startsWith('.');
  return [...new Set([...kept, ...added.filter(isElsewhere)])];
}

export const importBlock = (imports: string[]) =>
  [true, false]
    .map((isStatic) =>
      imports
        .filter((name) => name.startsWith('static ') === isStatic)
        .sort()
        .map((name) => `import ${name};`)
        .join('\n'),
    )
    .filter(Boolean)
    .join('\n\n');
