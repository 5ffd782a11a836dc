/** Finds the error handlers of a patch, and tells those that deal with an error from those that hide it. */
import { ALL_GUARDS, guardPattern } from '@/runner/ecosystems/all-guards';
import { errorTypesIn, isName, namesIn, type CatchClause } from '@/runner/ecosystems/kit/guards/code';
import type { Role } from '@/runner/ecosystems/kit/repair/grammar';
import { argumentsOf, calleeOf, isFunction, partsOf, walk, type SyntaxNode } from '@/runner/syntax';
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

const ANY_ERROR = guardPattern('anyError');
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
  if (code.is(node, 'finally')) return within(node).some((inner) => code.is(inner, 'return')) ? [plain] : [];
  if (!code.is(node, 'call')) return [];
  const given = argumentsOf(node);
  const place = CALLBACK_PLACES.get(memberOf(node.field('function'))?.name ?? '');
  if (place !== undefined) return callbackClause(code, node, given[place]);
  const suppresses = SUPPRESSES.test(pathOf(code, node)?.join('.') ?? '');
  return suppresses ? [{ ...plain, types: given.flatMap(errorTypesIn), guarded: null }] : [];
}

/** A fixed value: a constant, an empty or constant collection, or nothing. */
function isFixed(code: Code, node: SyntaxNode | null | undefined): boolean {
  if (!node || code.is(node, 'constant') || constantOf(code, node) !== null) return true;
  if (FIXED_VALUE.test(node.text())) return true;
  if (code.is(node, 'pair')) return isFixed(code, node.field('value'));
  return code.is(node, 'list', 'record', 'group') && partsOf(node).every((part) => isFixed(code, part));
}

const isCondition = (node: SyntaxNode) => node.parent()?.field('condition')?.id() === node.id();

function isLog(code: Code, node: SyntaxNode): boolean {
  const parent = node.parent();
  if (!code.is(node, 'call') || !parent || !(code.is(parent, 'action') || isFunction(parent))) return false;
  return calleeOf(node)
    .split('.')
    .some((part) => LOGS.test(part));
}

function whatItDoes(code: Code, { body, names }: Clause): Handler['does'] {
  if (!body || isFixed(code, body)) return 'default';
  const having = (...roles: Role[]) => within(body).filter((node) => code.is(node, ...roles));
  const alwaysThrows = code.is(partsOf(body).at(-1), 'throw') && having('return', 'jump').length === 0;
  if (alwaysThrows) return 'passes on';

  const results = having('return').flatMap((node) => partsOf(node).slice(0, 1));
  if (results.some((result) => isFixed(code, result))) return 'default';
  // To test the error, log it or throw it only sometimes is not to deal with it.
  const work = [...walk(body, (node) => !isLog(code, node) && !isCondition(node) && !code.is(node, 'throw'))];
  if (work.some((node) => isName(node) && names.includes(node.text()))) return 'passes on';

  const assigned = having('assignment').map((node) => node.field('right'));
  if (assigned.length > 0) return assigned.every((value) => isFixed(code, value)) ? 'default' : 'recovers';
  if (results.length > 0 || work.some((node) => code.is(node, 'call'))) return 'recovers';
  return within(body).some((node) => isLog(code, node)) ? 'logs' : 'default';
}

function breadthOf(types: string[]): Handler['catches'] {
  if (types.length === 0 || types.some((type) => ANY_ERROR.test(type))) return 'everything';
  return types.some((type) => FAULT.test(type)) ? 'faults' : 'specific';
}

/** A handler that throws some errors again keeps those that its own test picks out. */
function whatItCatches(code: Code, { body, types }: Clause): Handler['catches'] {
  const nodes = within(body);
  if (!nodes.some((node) => code.is(node, 'throw'))) return breadthOf(types);
  const words = nodes.filter(isCondition).flatMap((condition) => condition.text().match(/\w+/g) ?? []);
  if (words.some((word) => /^(?:code|errno|status|statusCode|status_code)$/.test(word))) return 'specific';
  const tested = words.filter((word) => /^[A-Z]\w*$/.test(word));
  return tested.length > 0 && !words.includes('message') ? breadthOf(tested) : 'faults';
}

/** Whether all that can throw in the guarded code is one operation with a documented error. */
function guardsOneError(code: Code, { guarded }: Clause): boolean {
  const calls = within(guarded).filter((node) => code.is(node, 'call'));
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
