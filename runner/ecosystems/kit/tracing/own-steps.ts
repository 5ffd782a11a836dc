/** Cuts a program down to the steps whose outcome the project has no part in. In doubt, a step is left out. */
import { isFunction, isKind, partsOf, walk, type SyntaxNode } from '@/runner/syntax';
import { namesIn } from '../reproduce/data-flow';

/** These evaluate their parts once, in order and under no condition. */
const STRAIGHT =
  /^(?:expression_statement|\w+_declaration|call|arguments|argument_list|comparison_operator|binary_|parenthesized_|not_operator|member_expression|attribute|subscript|await|return_)/;
/** Of these, only one part is sure to be evaluated first. */
const FIRST_PART = /^(?:assignment|variable_declarator|if_statement|try_statement|assert_statement)/;
const CAN_FAIL = /^(?:call|new_expression|member_expression|attribute|subscript|binary_)/;
/** A failure, which a script states by throwing or by its exit code. */
export const GIVES_UP = /^(?:throw\b|raise\b|[\w.]*exit(?:Code = |\()(?!0|\)))/;
/** After this, the run may have passed, or the built-ins may have been changed. */
const ENDS_SEARCH =
  /exit\((?![1-9'"])|^(?:require\(|import )['"][^'"]*['"]\)?(?:\(\))?;?$|^[^=]*\b(?:install|patch|polyfill|shim|register)\w*\(/;

const isBlock = (node: SyntaxNode) => isKind(node, 'block', 'statement_block');
const jumps = (node: SyntaxNode) =>
  [...walk(node, (part) => !isFunction(part))].some((part) => /^(?:return|break|continue)_/.test(`${part.kind()}`));

function sureParts(node: SyntaxNode): SyntaxNode[] {
  const kind = String(node.kind());
  if (FIRST_PART.test(kind)) return [node.field('right') ?? node.field('value') ?? partsOf(node)[0] ?? []].flat();
  return STRAIGHT.test(kind) && !isFunction(node) && !/&&|\|\||\?/.test(node.text()) ? partsOf(node) : [];
}

/** `outside` matches code that loads the project, or anything else through which the project could have an effect. */
export function ownSteps(root: SyntaxNode, outside: RegExp): string[] {
  const steps: { code: string; names: string[] }[] = [];
  const touched = new Set<string>();
  const followed = new Set<number>();
  const mentions = namesIn(root);
  let callsOutside = false;
  const isTouched = (node: SyntaxNode) =>
    outside.test(node.text()) ||
    /\b(?:throw|raise|await)\b/.test(node.text()) ||
    jumps(node) ||
    namesIn(node).some((name) => touched.has(name));

  /** Whoever is handed one name can reach all that an earlier step tied to it, such as the list that a callback fills. */
  function touch(name: string) {
    if (touched.has(name)) return;
    touched.add(name);
    for (const { names } of steps) if (names.includes(name)) names.forEach(touch);
  }

  /** A loop or a function may run after any other code, so it can count only on variables that nothing else uses. */
  function touchShared(owner: SyntaxNode, body: SyntaxNode) {
    const isShared = (name: string) => mentions.filter((one) => one === name).length > 2;
    const shared = steps.filter(({ code, names }) => !/require\(|^import|^from/.test(code) && names.some(isShared));
    const header = partsOf(owner).filter((part) => !isBlock(part));
    const used = namesIn(body).filter((name) => shared.some(({ names }) => names.includes(name)));
    [...header.flatMap(namesIn), ...used].forEach(touch);
  }

  /** The project may decide whether a block runs, so nothing that the block leaves behind is the script's own. */
  function followBlock(block: SyntaxNode, owner: SyntaxNode) {
    const isBranch = /^(?:if|else|elif)_/.test(`${owner.kind()}`);
    const showsFailure = isBranch && partsOf(block).some((statement) => GIVES_UP.test(statement.text()));
    if (!isBranch && !isKind(owner, 'try_statement')) touchShared(owner, block);
    if (!showsFailure && !/^(?:catch|except)_/.test(`${owner.kind()}`)) followAll(block);
    namesIn(block).forEach(touch);
  }

  function follow(node: SyntaxNode) {
    const kind = String(node.kind());
    if (!isTouched(node) && CAN_FAIL.test(kind))
      return void steps.push({ code: `(${node.text()})`, names: namesIn(node) });
    sureParts(node).forEach(follow);
    if (!isTouched(node)) return;
    callsOutside ||= kind.startsWith('call');
    for (const block of walk(node, (part) => !followed.has(part.parent()?.id() ?? 0))) {
      if (isBlock(block) && !followed.has(block.id())) followBlock(block, block.parent() ?? node);
      if (isBlock(block)) followed.add(block.id());
    }
    namesIn(node).forEach(touch);
  }

  function followAll(block: SyntaxNode) {
    for (const statement of partsOf(block)) {
      if (!isTouched(statement)) steps.push({ code: statement.text(), names: namesIn(statement) });
      else {
        follow(statement);
        const text = statement.text();
        if (GIVES_UP.test(text) || jumps(statement) || (!isFunction(statement) && ENDS_SEARCH.test(text))) return;
      }
    }
  }

  followAll(root);
  return callsOutside ? steps.map(({ code }) => code) : [];
}
