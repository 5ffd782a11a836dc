/** What is kept beside a reproducer's script: its kind, and that kind's details. */
import { createHash } from 'node:crypto';
import type { ReproducerStructure } from '@/lib/contracts/evidence';
import type { Rendered } from '@/runner/ecosystems/kit/reproduce/capability';
import { REPRODUCER_KINDS } from '.';
import type { EmbeddedProgram, ReproducerKind } from './kind';

export interface StructuredScript {
  script: string;
  structure?: ReproducerStructure;
}

/** The details go through their schema first, which gives their keys one order whatever a database made of it. */
export function structureFor(kind: ReproducerKind, { script, details }: Rendered<unknown>): ReproducerStructure {
  const parsed = kind.details.parse(details);
  const digest = createHash('sha256')
    .update(JSON.stringify([kind.name, script, parsed]))
    .digest('hex');
  return { kind: kind.name, details: parsed, digest };
}

/**
 * A script's kind and details. A structure counts only if neither it nor the script has changed since it was made.
 * Without one, each kind is asked to recognise the script. Null if none does.
 */
export function readStructure({ script, structure }: StructuredScript) {
  const stored = REPRODUCER_KINDS.find(({ name }) => name === structure?.kind);
  const parsed = stored?.details.safeParse(structure?.details);
  if (stored && parsed?.success && structureFor(stored, { script, details: parsed.data }).digest === structure?.digest)
    return { kind: stored, details: parsed.data };
  for (const kind of REPRODUCER_KINDS) {
    const details = kind.recognise?.(script) ?? null;
    if (details !== null) return { kind, details };
  }
  return null;
}

/** The structure to store with a script. */
export function structureOf(reproducer: StructuredScript): ReproducerStructure | undefined {
  const read = readStructure(reproducer);
  return read ? structureFor(read.kind, { script: reproducer.script, details: read.details }) : undefined;
}

/** Null unless the reproducer is a program whose inputs can be varied. */
export function programOf(reproducer: StructuredScript): EmbeddedProgram | null {
  const read = readStructure(reproducer);
  return read?.kind.program?.(reproducer.script, read.details) ?? null;
}

/** What a reproducer is about, without the code around its example where that is known. */
export function ownTextOf(reproducer: StructuredScript): string {
  const program = programOf(reproducer);
  return program?.source.slice(program.example?.start, program.example?.end) ?? reproducer.script;
}
