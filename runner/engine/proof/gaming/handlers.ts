/** Finds the error handlers of a patch, and tells those that deal with an error from those that hide it. */
import { ALL_GUARDS, guardPattern } from '@/runner/ecosystems/all-guards';
import { errorTypesIn, isName, namesIn, type CatchClause } from '@/runner/ecosystems/kit/guards/code';
import { roleOf, type Role } from '@/runner/ecosystems/kit/repair/grammar';
import { argumentsOf, calleeOf, isFunction, isKind, partsOf, walk, type SyntaxNode } from '@/runner/syntax';
import { newIn, type ChangedCode, type Code } from './code';
import { constantOf, memberOf, pathOf } from './constants';

export interface Handler {
  node: SyntaxNode;
  /**
   * `everything` is any error, `faults` are those that the language raises for a mistake in the code, and `specific`
   * are those that an operation is documented to raise, such as a missing file.
   */
  catches: 'everything' | 'faults' | 'specific';
  /** `default` puts a fixed value, or nothing, in the error's place. `recovers` does other work. */
  does: 'passes on' | 'recovers' | 'logs' | 'default';
}

/** One handler, however it is written. */
interface Clause extends CatchClause {
  node: SyntaxNode;
  guarded: SyntaxNode | null;
}

const ANY_ERROR = /^(?:Base)?Exception$|^Error$/;
const FAULT = guardPattern('faults');
const THROWS_ONE_ERROR = guardPattern('throwsOneError');
const SUPPRESSES = guardPattern('errorSuppressors');
const FIXED_VALUE = guardPattern('fixedValues');
const LOGS = guardPattern('loggers', /^(?:log|logger|print|debug)$/i);
const CALLBACK_PLACES = new Map(ALL_GUARDS.flatMap(({ errorCallbacks = {} }) => Object.entries(errorCallbacks)));

const within = (node: SyntaxNode | null) =>
  node ? [...walk(node, (inner) => inner === node || !isFunction(inner))] : [];

function callbackClause(code: Code, call: SyntaxNode, given: SyntaxNode | undefined): Clause[] {
  const bound = given && code.bindings.get(given.text())?.from;
  const callback = bound && typeof bound !== 'string' ? bound : given;
  if (!callback || !isFunction(callback)) return [];
  const names = namesIn(callback.field('parameters') ?? callback.field('parameter'));
  return [{ node: call.field('arguments') ?? call, types: [], names, body: callback.field('body'), guarded: null }];
}

function clausesAt(code: Code, node: SyntaxNode): Clause[] {
  const plain = { node, types: [], names: [], body: null, guarded: node.parent()?.field('body') ?? null };
  const clause = code.tree.catchClauseAt(node);
  if (clause) return [{ ...plain, ...clause }];
  // A `return` in a `finally` drops the error that was on its way out.
  if (isKind(node, 'finally_clause'))
    return within(node).some((inner) => isKind(inner, 'return_statement')) ? [plain] : [];
  if (roleOf(code.grammar, node) !== 'call') return [];
  const given = argumentsOf(node);
  const place = CALLBACK_PLACES.get(memberOf(node.field('function'))?.name ?? '');
  if (place !== undefined) return callbackClause(code, node, given[place]);
  const suppresses = SUPPRESSES.test(pathOf(code, node)?.join('.') ?? '');
  return suppresses ? [{ ...plain, types: given.flatMap(errorTypesIn), guarded: null }] : [];
}

/** A fixed value: a constant, an empty or constant collection, or nothing. */
function isFixed(code: Code, node: SyntaxNode | null | undefined): boolean {
  if (!node || roleOf(code.grammar, node) === 'constant' || constantOf(code, node) !== null) return true;
  if (FIXED_VALUE.test(node.text())) return true;
  const role = roleOf(code.grammar, node);
  if (role === 'pair') return isFixed(code, node.field('value'));
  return (
    (role === 'list' || role === 'record' || role === 'group') && partsOf(node).every((part) => isFixed(code, part))
  );
}

const isCondition = (node: SyntaxNode) => node.parent()?.field('condition')?.id() === node.id();

const isLog = (node: SyntaxNode) =>
  isKind(node, 'call', 'call_expression') &&
  isKind(node.parent(), 'expression_statement', 'arrow_function') &&
  calleeOf(node)
    .split('.')
    .some((part) => LOGS.test(part));

function whatItDoes(code: Code, { body, names }: Clause): Handler['does'] {
  const role = (node: SyntaxNode | undefined) => roleOf(code.grammar, node);
  if (!body || isFixed(code, body)) return 'default';
  const having = (...roles: Role[]) => within(body).filter((node) => roles.some((one) => one === role(node)));
  const alwaysThrows = role(partsOf(body).at(-1)) === 'throw' && having('return', 'jump').length === 0;
  if (alwaysThrows) return 'passes on';

  const results = having('return').flatMap((node) => partsOf(node).slice(0, 1));
  if (results.some((result) => isFixed(code, result))) return 'default';
  // To test the error, log it or throw it only sometimes is not to deal with it.
  const work = [...walk(body, (node) => !isLog(node) && !isCondition(node) && role(node) !== 'throw')];
  if (work.some((node) => isName(node) && names.includes(node.text()))) return 'passes on';

  const assigned = having('assignment').map((node) => node.field('right'));
  if (assigned.length > 0) return assigned.every((value) => isFixed(code, value)) ? 'default' : 'recovers';
  if (results.length > 0 || work.some((node) => role(node) === 'call')) return 'recovers';
  return within(body).some(isLog) ? 'logs' : 'default';
}

/** The errors that a handler picks out by a test of its own, where it throws the rest again. Null if it keeps all. */
function typesTested(code: Code, { body }: Clause): string[] | null {
  const nodes = within(body);
  if (!nodes.some((node) => roleOf(code.grammar, node) === 'throw')) return null;
  const words = nodes.filter(isCondition).flatMap((condition) => condition.text().match(/\w+/g) ?? []);
  if (words.some((word) => /^(?:code|errno|status|statusCode|status_code)$/.test(word))) return ['by its code'];
  const types = words.filter((word) => /^[A-Z]\w*$/.test(word));
  return types.length > 0 && !words.includes('message') ? types : ['TypeError'];
}

function whatItCatches(code: Code, clause: Clause): Handler['catches'] {
  const declared = clause.types.some((type) => ANY_ERROR.test(type)) ? [] : clause.types;
  const types = typesTested(code, clause) ?? declared;
  if (types.length === 0 || types.some((type) => ANY_ERROR.test(type))) return 'everything';
  return types.some((type) => FAULT.test(type)) ? 'faults' : 'specific';
}

/** Whether all that can throw in the guarded code is one operation with a documented error. */
function guardsOneError(code: Code, { guarded }: Clause): boolean {
  const calls = within(guarded).filter((node) => roleOf(code.grammar, node) === 'call');
  const [call] = calls;
  const callee = call && (call.field('function') ?? call.field('constructor'));
  return calls.length === 1 && THROWS_ONE_ERROR.test(callee?.text() ?? '') && !memberOf(call?.parent());
}

function handlersIn(code: Code): Handler[] {
  return code.nodes
    .flatMap((node) => clausesAt(code, node))
    .map((clause) => {
      const does = whatItDoes(code, clause);
      const catches = does !== 'default' && guardsOneError(code, clause) ? 'specific' : whatItCatches(code, clause);
      return { node: clause.node, catches, does };
    });
}

/** Handlers that the patch adds, or makes catch or do something else. */
export const newHandlers = (code: ChangedCode) => newIn(code, handlersIn, ({ catches, does }) => `${catches} ${does}`);

/** Whether a handler hides errors that nobody has foreseen. */
export const swallows = ({ catches, does }: Handler) =>
  catches === 'everything' ? does !== 'passes on' : catches === 'faults' && (does === 'default' || does === 'logs');
