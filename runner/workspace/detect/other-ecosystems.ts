/** Ecosystems whose conventions leave little to find out. Each keeps its downloads in the home folder or in `vendor`. */
import type { Ecosystem } from '@/runner/ecosystems/kit/project/capability';
import { asObject, parseObject } from '@/runner/ecosystems/kit/project/sources';

export const go: Ecosystem = {
  languages: ['Go'],
  async detect({ has, read }) {
    if (!has('go.mod')) return null;
    const downloads = /^require\b/m.test(await read('go.mod')) && !has('vendor/modules.txt');
    return {
      testRunner: 'go test',
      commands: {
        setup: downloads ? 'go mod download' : undefined,
        build: 'go build ./...',
        test: 'go test ./...',
        lint: 'go vet ./...',
      },
    };
  },
};

export const rust: Ecosystem = {
  languages: ['Rust'],
  async detect({ has, read }) {
    if (!has('Cargo.toml')) return null;
    const downloads = /^\[workspace\]|dependencies\.|dependencies\]\s*^[\w"]/m.test(
      (await read('Cargo.toml')).replace(/^#.*/gm, ''),
    );
    return {
      testRunner: 'cargo test',
      commands: {
        setup: downloads ? 'cargo fetch' : undefined,
        build: 'cargo build --workspace',
        test: 'cargo test --workspace --no-fail-fast',
      },
    };
  },
};

export const maven: Ecosystem = {
  languages: ['Java', 'Kotlin'],
  async detect({ has }) {
    if (!has('pom.xml')) return null;
    const mvn = `${has('mvnw') ? 'sh mvnw' : 'mvn'} --batch-mode`;
    return {
      testRunner: 'Maven',
      testReport: 'target/surefire-reports',
      commands: {
        // Maven fetches its test provider only once it runs tests, so `dependency:go-offline` is not enough.
        setup: `${mvn} --no-transfer-progress test -Dmaven.test.failure.ignore`,
        build: `${mvn} --offline --quiet compile`,
        test: `${mvn} --offline test`,
      },
    };
  },
};

export const gradle: Ecosystem = {
  languages: ['Java', 'Kotlin'],
  async detect({ files, has }) {
    if (!files.some((path) => /^(?:build|settings)\.gradle(?:\.kts)?$/.test(path))) return null;
    const tool = `${has('gradlew') ? 'sh gradlew' : 'gradle'} --no-daemon`;
    return {
      testRunner: 'Gradle',
      testReport: 'build/test-results',
      commands: {
        // What tests need at run time is fetched only when they run, and failing ones must not fail the set-up.
        setup: `${tool} testClasses && { ${tool} test || true; }`,
        build: `${tool} --offline classes`,
        test: `${tool} --offline test`,
      },
    };
  },
};

export const ruby: Ecosystem = {
  languages: ['Ruby'],
  async detect({ files, has }) {
    const rspec = files.some((path) => /^spec\/.*_spec\.rb$/.test(path));
    const minitest = has('Rakefile') && files.some((path) => /^test\/.*\.rb$/.test(path));
    if (!has('Gemfile') && !rspec && !minitest) return null;
    const exec = has('Gemfile') ? 'bundle exec ' : '';
    return {
      testRunner: rspec ? 'RSpec' : minitest ? 'Minitest' : null,
      commands: {
        setup: has('Gemfile') ? 'bundle config set --global path ~/.gems && bundle install' : undefined,
        test: rspec ? `${exec}rspec` : minitest ? `${exec}rake test` : undefined,
      },
    };
  },
};

export const php: Ecosystem = {
  languages: ['PHP'],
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
};

export const make: Ecosystem = {
  languages: ['C', 'C++'],
  async detect({ has, read }) {
    const name = ['GNUmakefile', 'makefile', 'Makefile'].find(has);
    if (!name) return null;
    const makefile = await read(name);
    const target = (...names: string[]) => {
      const found = names.find((one) => new RegExp(`^${one}\\s*:(?!=)`, 'm').test(makefile));
      return found && `make ${found}`;
    };
    return {
      testRunner: null,
      commands: { build: target('build', 'all'), test: target('test', 'check'), lint: target('lint') },
    };
  },
};
