import {
  errorTypesIn,
  namesIn,
  type Bound,
  type CatchClause,
  type CodeRules,
} from '@/runner/ecosystems/kit/guards/code';
import { layOut } from '@/runner/ecosystems/kit/reproduce/source-text';
import { isKind, partsOf, type SyntaxNode } from '@/runner/syntax';

function bindImport(node: SyntaxNode): Bound[] {
  const module = node.field('module_name');
  return partsOf(node)
    .filter((part) => part.id() !== module?.id() && isKind(part, 'aliased_import', 'dotted_name'))
    .map((part) => {
      const name = (part.field('name') ?? part).text();
      return [
        part.field('alias')?.text() ?? name,
        module ? { from: module.text(), keys: [name] } : { from: name, keys: [] },
      ];
    });
}

function bindingsAt(node: SyntaxNode): Bound[] {
  if (isKind(node, 'import_statement', 'import_from_statement')) return bindImport(node);
  if (!isKind(node, 'assignment', 'augmented_assignment')) return [];
  const [name, from] = [node.field('left'), isKind(node, 'assignment') ? node.field('right') : node];
  return name && from && isKind(name, 'identifier') ? [[name.text(), { from, keys: [] }]] : [];
}

function catchClauseAt(node: SyntaxNode): CatchClause | null {
  if (!isKind(node, 'except_clause')) return null;
  const [declared] = partsOf(node).slice(0, -1);
  const [types, name] = declared && isKind(declared, 'as_pattern') ? partsOf(declared) : [declared];
  return { types: errorTypesIn(types), names: namesIn(name), body: partsOf(node).at(-1) ?? null };
}

const repeat = (example: string, times: number, mark: string) => `for _round in range(${times}):
    try:
${layOut('example.py', example, '        ')}
    except BaseException as _error:
        print(f'{type(_error).__name__}: {_error}')
    print('${mark}', __import__('random').random())`;

export const codeRules: CodeRules = {
  tree: {
    kinds: {
      wrapper: ['parenthesized_expression', 'interpolation', 'case_pattern'],
      'joined strings': ['concatenated_string'],
      text: ['string_content', 'escape_sequence'],
      quote: ['string_start', 'string_end'],
      holder: ['assignment', 'pair'],
      iteration: ['for_statement', 'for_in_clause'],
      case: ['case_clause'],
      alternatives: ['union_pattern'],
      'list pattern': ['list_pattern', 'tuple_pattern'],
      try: ['try_statement'],
      finally: ['finally_clause'],
      decorator: ['decorator'],
    },
    bindingsAt,
    catchClauseAt,
  },
  reads: {
    variable: /^os\.environ(?:\.([^.]+))?/,
    program: /^(?:sys\.argv\.0|__main__)\b/,
    arguments: /^sys\.(?:orig_)?argv\b/,
    modules: /^sys\.modules\b/,
    stack:
      /^(?:sys\._getframe|inspect\.(?:stack|currentframe|getouterframes)|traceback\.(?:extract|format|walk)_stack)\b/,
    setting: /(?:^|\.)(?:settings|config|(?:current_)?app)\.(DEBUG|TESTING|testing)$|^(__debug__)$/,
  },
  mayReadSurroundings: /\bsys\.(argv|modules)|environ|getenv/,
  runnerNames: /(?<![a-z])(?:py\.?test|unittest)(?![a-z])|<stdin>/i,
  runnerVariables: /^(?:PYTEST|TOX)_\w+$/,
  switchVariables: /^(?:\w+_)?UNITTEST$/,
  modeVariables: ['PYTHON_ENV', 'FLASK_ENV'],
  toolEnvironments: /^(?:VIRTUAL|CONDA)_/,
  asFile: new URL('./as_file.py', import.meta.url),
  repeat,
  importers: /^(?:__import__|importlib\.import_module)$/,
  propertyReaders: /^(?:getattr|hasattr)$/,
  lookUpMethods: /^get$/,
  getters: { 'os.getenv': ['os', 'environ'] },
  patternCompilers: /^re\.(?:compile|match|fullmatch|search|sub)$/,
  tableMakers: /^(?:dict|set|frozenset|(?:\w+\.)?(?:OrderedDict|MappingProxyType))$/,
  fixedValues: /^(?:list|dict|set|tuple|Decimal|float|int|str)\((?:0|['"]\w*['"])?\)$/,
  commonValues: /^__\w+__$/,
  searchMethods: /^(?:startswith|endswith|__eq__)$/,
  caseMethods: /^(?:lower|upper)$/,
  characterMakers: /^chr$/,
  anyError: /^(?:Base)?Exception$/,
  faults:
    /^(?:Type|Attribute|Name|UnboundLocal|Index|Key|Lookup|Value|ZeroDivision|Arithmetic|Overflow|Recursion|Runtime|Assertion)Error$|^StopIteration$/,
  crashes: /\b(?:Type|Attribute|Index|Key|Name|UnboundLocal|ZeroDivision|Recursion)Error\b/,
  errorSuppressors: /^(?:contextlib\.)?suppress$/,
  loggers: /^(?:logging|warnings|traceback)$/i,
};
