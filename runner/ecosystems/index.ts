import type { Capability, Ecosystem, EcosystemWith } from './ecosystem';
import { node } from './node';
import { python } from './python';

export const ECOSYSTEMS: readonly Ecosystem[] = [node, python];

/** The ecosystems that have all of these capabilities. */
export const ecosystemsWith = <Needed extends Capability>(...needed: Needed[]) =>
  ECOSYSTEMS.filter((ecosystem): ecosystem is EcosystemWith<Needed> => needed.every((name) => ecosystem[name]));

export const LANGUAGES = ecosystemsWith('reproduce', 'locate', 'experiments', 'repair');
