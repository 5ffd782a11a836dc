import type { Ecosystem } from '../ecosystem';
import { asObject, frameworksIn, parseObject } from '../kit/project/manifests';

export const php: Ecosystem = {
  name: 'php',
  project: {
    languages: [{ name: 'PHP', extensions: ['.php'], stacks: ['php'] }],
    async detect({ has, read }) {
      if (!has('composer.json')) return null;
      const manifest = parseObject(await read('composer.json'));
      const phpunit = has('phpunit.xml') || has('phpunit.xml.dist');
      return {
        testRunner: phpunit ? 'PHPUnit' : null,
        commands: {
          setup: 'composer install --no-interaction',
          // The class map in `vendor` lists the project's own files, so it is no dependency.
          build: 'composer dump-autoload',
          test: asObject(manifest.scripts).test ? 'composer test' : phpunit ? 'vendor/bin/phpunit' : undefined,
        },
      };
    },
    frameworks: frameworksIn('composer.json', { laravel: /"laravel\/framework"\s*:/ }),
    styleSettings: /^pint\.json$/,
    dependencies: { manifests: /composer\.(?:json|lock)/, installed: /(?:^|\/)composer\.lock$/ },
  },
  guards: {
    extensions: ['.php'],
    controlFiles: { tests: /(?:^|\/)phpunit\.xml(?:\.dist)?$/ },
  },
};
