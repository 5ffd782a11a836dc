/** Cuts a program down to the steps that it takes whatever the project does. In doubt, a step is left out. */
import { isKind, partsOf, walk, type SyntaxNode } from '@/runner/syntax';

/** These evaluate their parts once, in order and under no condition. */
const STRAIGHT =
  /^(?:expression_statement|\w+_declaration|call|arguments|argument_list|comparison_operator|binary_|parenthesized_|not_operator|member_expression|attribute|subscript)/;
/** Of these, only one part is sure to be evaluated first. */
const FIRST_PART = /^(?:assignment$|variable_declarator|if_statement|try_statement|assert_statement)/;
const CAN_FAIL = /^(?:call|new_expression|member_expression|attribute|subscript|binary_)/;
/** After any other statement of the project's, the run may have ended or the built-ins may have been changed. */
const GOES_ON =
  /^(?:import .*\bfrom\b|(?:import|from) \w|assert\b|print\(|console\.|(?:const|let|var) |\w+(?:, ?\w+)* ?=(?!=))/;

const namesIn = (node: SyntaxNode) =>
  [...walk(node)].filter((part) => /^(?:shorthand_\w+|identifier)$/.test(`${part.kind()}`)).map((name) => name.text());

function sureParts(node: SyntaxNode): SyntaxNode[] {
  const kind = String(node.kind());
  if (FIRST_PART.test(kind)) return [node.field('right') ?? node.field('value') ?? partsOf(node)[0] ?? []].flat();
  return STRAIGHT.test(kind) && !/&&|\|\||\?/.test(node.text()) ? partsOf(node) : [];
}

/** `outside` matches code that loads the project, or anything else through which the project could have an effect. */
export function ownSteps(root: SyntaxNode | null, outside: RegExp): string[] {
  const steps: SyntaxNode[] = [];
  const touched = new Set<string>();
  let callsOutside = false;
  const isTouched = (node: SyntaxNode) => outside.test(node.text()) || namesIn(node).some((name) => touched.has(name));

  /** Whoever is handed one name can reach all that an earlier step tied to it, such as the list that a callback fills. */
  function touch(name: string) {
    if (touched.has(name)) return;
    touched.add(name);
    for (const names of steps.map(namesIn)) if (names.includes(name)) names.forEach(touch);
  }

  function follow(node: SyntaxNode) {
    if (isKind(node, 'block', 'statement_block')) return followAll(node);
    const kind = String(node.kind());
    if (!isTouched(node) && CAN_FAIL.test(kind)) return void steps.push(node);
    sureParts(node).forEach(follow);
    if (!isTouched(node)) return;
    callsOutside ||= kind.startsWith('call');
    namesIn(node).forEach(touch);
  }

  function followAll(block: SyntaxNode | null) {
    for (const statement of partsOf(block)) {
      const throws = /\b(?:throw|raise)\b/.test(statement.text());
      if (!throws && !isTouched(statement)) steps.push(statement);
      else {
        follow(statement);
        if (throws || !GOES_ON.test(statement.text())) return;
      }
    }
  }

  followAll(root);
  return callsOutside ? steps.map((step) => (CAN_FAIL.test(`${step.kind()}`) ? `(${step.text()})` : step.text())) : [];
}
