import { languageOf, parseSource } from '@/runner/ecosystems';
import { memoize, perObject } from '@/runner/job/memoize';
import { editedFiles, type Edit, type Sources } from '@/runner/syntax/edit';
import { roleOf, type Grammar, type Role } from '@/runner/ecosystems/kit/repair/grammar';
import { isComment, isFunction, type SyntaxNode } from '@/runner/syntax';

/** What an edit leaves behind that no person would. */
export interface DeadCode {
  /** It empties a block, cuts code off, or leaves a name in use but no longer declared. */
  unfinished: boolean;
  /** Names that it leaves declared but unused. */
  unused: string[];
}

const EXITS: readonly (Role | undefined)[] = ['return', 'throw', 'jump'];

/** Scopes are ignored, so a name that the file declares twice hides both faults. */
function inventoryOf(file: string, source: string, grammar: Grammar) {
  const root = parseSource(file, source);
  // Letting the parser search is many times quicker than walking a large tree from here.
  const all = (kinds: readonly string[]) => root?.findAll({ rule: { any: kinds.map((kind) => ({ kind })) } }) ?? [];
  const names = all(grammar.declarations).flatMap(
    (node) => (isFunction(node) && node.field('name')) || grammar.declares(node),
  );
  const mentions = new Map<string, number>();
  for (const [word] of source.replace(/^\s*(?:\/\/|\/?\*|#).*/gm, '').matchAll(/(?<![\w$]|[^.]\.)[\w$]+/g))
    mentions.set(word, (mentions.get(word) ?? 0) + 1);
  const emptyBlocks = source.match(/(?:\)|else)\s{0,80}\{\s*\}/g)?.length ?? 0;
  const exits = Object.keys(grammar.roles).filter((kind) => EXITS.includes(grammar.roles[kind]));
  const cutsOff = (exit: SyntaxNode) =>
    roleOf(grammar, exit.parent()) === 'block' &&
    exit.nextAll().some((next) => next.isNamed() && !isComment(next) && !isFunction(next));
  return {
    deadEnds: all(exits).filter(cutsOff).length,
    declared: new Set(names.map((name) => name.text())),
    mentions,
    emptyBlocks,
    uses: (name: string) => !!root?.find({ rule: { kind: 'identifier', regex: `^${name.replaceAll('$', '\\$')}$` } }),
  };
}

/** Every candidate is compared with the same unedited files. */
const uneditedOf = perObject((sources: Sources) =>
  memoize(
    async (file: string, grammar: Grammar) => inventoryOf(file, await sources(file), grammar),
    (file) => file,
  ),
);

export async function deadCodeOf(edits: readonly Edit[], sources: Sources): Promise<DeadCode> {
  const deadCode: DeadCode = { unfinished: false, unused: [] };
  for (const [file, edited] of Object.entries(await editedFiles(sources, edits))) {
    const grammar = languageOf('repair', file)?.grammar;
    if (!grammar) continue;
    const before = await uneditedOf(sources)(file, grammar);
    const after = inventoryOf(file, edited, grammar);
    const undeclared = [...before.declared].some((name) => !after.declared.has(name) && after.uses(name));
    deadCode.unfinished ||= undeclared || after.emptyBlocks > before.emptyBlocks || after.deadEnds > before.deadEnds;
    deadCode.unused.push(
      ...[...after.declared].filter((name) => after.mentions.get(name) === 1 && before.mentions.get(name) !== 1),
    );
  }
  return deadCode;
}
