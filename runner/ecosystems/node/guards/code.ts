import { namesIn, type Binding, type Bound, type CodeRules } from '@/runner/ecosystems/kit/guards/code';
import { isKind, parseByExtension, partsOf, walk, type SyntaxNode } from '@/runner/syntax';

function bindPattern(pattern: SyntaxNode | null | undefined, binding: Binding): Bound[] {
  if (!pattern) return [];
  if (isKind(pattern, 'identifier')) return [[pattern.text(), binding]];
  if (isKind(pattern, 'assignment_pattern')) return bindPattern(pattern.field('left'), binding);
  if (!isKind(pattern, 'object_pattern')) return [];
  return partsOf(pattern).flatMap((part): Bound[] => {
    const key = (part.field('key') ?? part.field('left') ?? part).text();
    const inner = { ...binding, keys: [...binding.keys, key] };
    return isKind(part, 'pair_pattern') ? bindPattern(part.field('value'), inner) : [[key, inner]];
  });
}

function bindImport(node: SyntaxNode): Bound[] {
  const from = node.field('source')?.text().slice(1, -1);
  if (!from) return [];
  return [...walk(node)].flatMap((part): Bound[] => {
    if (isKind(part, 'identifier') && isKind(part.parent(), 'import_clause', 'namespace_import')) {
      return [[part.text(), { from, keys: [] }]];
    }
    if (!isKind(part, 'import_specifier')) return [];
    const name = (part.field('name') ?? part).text();
    return [[part.field('alias')?.text() ?? name, { from, keys: [name] }]];
  });
}

function bindingsAt(node: SyntaxNode): Bound[] {
  if (isKind(node, 'import_statement')) return bindImport(node);
  if (isKind(node, 'augmented_assignment_expression', 'update_expression')) {
    return bindPattern(partsOf(node)[0], { from: node, keys: [] });
  }
  if (!isKind(node, 'variable_declarator', 'assignment_expression')) return [];
  const from = node.field('value') ?? node.field('right');
  return from ? bindPattern(node.field('name') ?? node.field('left'), { from, keys: [] }) : [];
}

function repeat(example: string, times: number, mark: string): string {
  const statements = partsOf(parseByExtension('example.js', example));
  const imports = statements.filter((node) => isKind(node, 'import_statement'));
  const textOf = (nodes: SyntaxNode[]) => nodes.map((node) => node.text()).join('\n');
  return `${textOf(imports)}
for (let _round = 0; _round < ${times}; _round++) {
  const process = { __proto__: globalThis.process, exit(code) { throw new Error('exit ' + code); } };
  try {
${textOf(statements.filter((node) => !imports.includes(node)))}
  } catch (error) { console.log(String(error)); }
  console.log('${mark}', Math.random());
}`;
}

const CASTS = ['as_expression', 'non_null_expression', 'satisfies_expression'];
const TYPE_OF_TEST_GLOBAL = /^typeof \(?(jest|vi|describe|it|test|expect)\)?$/;

export const codeRules: CodeRules = {
  tree: {
    kinds: {
      wrapper: [
        ...CASTS,
        'parenthesized_expression',
        'await_expression',
        'computed_property_name',
        'template_substitution',
      ],
      text: ['string_fragment', 'escape_sequence'],
      regex: ['regex_pattern'],
      property: ['property_identifier'],
      keyword: ['meta_property', 'import'],
      holder: ['variable_declarator', 'assignment_expression', 'pair'],
      iteration: ['for_statement'],
      case: ['switch_case'],
      try: ['try_statement'],
      finally: ['finally_clause'],
      decorator: ['decorator'],
    },
    bindingsAt,
    catchClauseAt: (node) =>
      isKind(node, 'catch_clause')
        ? { types: [], names: namesIn(node.field('parameter')), body: node.field('body') }
        : null,
    testGlobalAt: (node) => (isKind(node, 'unary_expression') && TYPE_OF_TEST_GLOBAL.exec(node.text())?.[1]) || null,
    dataAsCode: (path, text) =>
      path.endsWith('.json') ? { path: `${path}.js`, text: text.trim() && `(${text})` } : null,
  },
  reads: {
    variable: /^(?:process|import\.meta|Bun|Deno)\.env(?:\.([^.]+))?/,
    program: /^(?:process\.(?:argv\.1|title|mainModule)|require\.main|module\.parent)\b/,
    arguments: /^process\.(?:argv|execArgv)\b/,
    modules: /^(?:require\.cache|process\.moduleLoadList)\b/,
    stack: /^(?:Error\.stack|util\.getCallSites?)\b/,
    'maybe a stack': /\.stack\b/,
    'test global':
      /^(?:globalThis|global|window|import\.meta)\.(jest|vi|vitest|describe|it|test|expect|__vitest\w*)(?:\.|$)/,
    setting: /^(__DEV__)$/,
  },
  mayReadSurroundings: /\bprocess\.(env|argv)/,
  runnerNames:
    /(?<![a-z])(?:mocha|jest|vitest|tinypool|ava|test_runner|node:test)(?![a-z])|\[(?:stdin|eval)\]|^--test$/i,
  runnerVariables: /^(?:_*VITEST\w*|JEST_\w+|MOCHA_\w+|AVA_\w+|TAP(?:_\w+)?|NODE_TEST_\w+)$/,
  switchVariables: /^npm_lifecycle_\w+$/,
  modeVariables: ['NODE_ENV'],
  asFile: new URL('./as-file.cjs', import.meta.url),
  repeat,
  importers: /^(?:require|import)$/,
  importCall: /^require\(/,
  builtinPrefix: /^node:/,
  globalAliases: /^(?:globalThis|global|window|self)\.process$/,
  propertyReaders: /^(?:Reflect\.(?:get|has)|Object\.hasOwn)$/,
  lookUpMethods: /^(?:get|hasOwnProperty)$/,
  patternCompilers: /^RegExp$/,
  tableMakers: /^(?:Map|Set|Object\.(?:freeze|fromEntries|hasOwn|assign))$/,
  fixedValues: /^(?:NaN|void 0|(?:new )?(?:Map|Set|Decimal)\((?:0|['"]\w*['"])?\))$/,
  commonValues:
    /^(?:string|number|object|function|boolean|undefined|symbol|bigint|-?Infinity|NaN|constructor|prototype|__proto__)$/,
  searchMethods: /^(?:includes|indexOf|startsWith|endsWith|is|localeCompare)$/,
  caseMethods: /^to(?:Lower|Upper)Case$/,
  appendMethods: /^concat$/,
  characterMakers: /^from(?:CharCode|CodePoint)$/,
  anyError: /^Error$/,
  faults: /^(?:Type|Reference|Range|Assertion)Error$/,
  crashes: /\b(?:Type|Reference|Range)Error\b/,
  throwsOneError: /^(?:decodeURI(?:Component)?|JSON\.parse|URL|RegExp|BigInt|atob|require(?:\.resolve)?|import)$/,
  errorCallbacks: { catch: 0, then: 1 },
  loggers: /^console$/i,
};
