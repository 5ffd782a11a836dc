import type { Ecosystem } from '@/runner/ecosystems/ecosystem';
import { frameAt } from '@/runner/ecosystems/kit/stack-frames/read-lines';

/** A made-up language whose programs are shell scripts. */
export const toy: Ecosystem = {
  name: 'toy',
  project: {
    languages: [{ name: 'Toy', extensions: ['.toy'] }],
    async detect({ has }) {
      if (!has('Toyfile')) return null;
      return { testRunner: 'toytest', commands: { setup: 'mkdir toybox && cp Toyfile toybox', test: 'sh cart.toy' } };
    },
    dependencies: { manifests: /Toyfile/, installed: /^toybox\// },
    commands: { env: () => ({ TOY_MODE: 'strict' }) },
  },
  stackFrames: {
    runtime: 'toy',
    readLine(line) {
      const [, name, place] = /^via (\w+) in (\S+)$/.exec(line) ?? [];
      return name && place ? { frame: frameAt(place, name) } : null;
    },
  },
};
