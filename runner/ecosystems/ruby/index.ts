import type { Ecosystem } from '../ecosystem';

export const ruby: Ecosystem = {
  name: 'ruby',
  project: {
    languages: [{ name: 'Ruby', extensions: ['.rb'] }],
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
    dependencies: {
      manifests: /Gemfile(?:\.lock)?|[^/]+\.gemspec/,
      installed: /(?:^|\/)(?:\.bundle\/|Gemfile\.lock$)/,
    },
    toolchain: { versionManagers: { RBENV_ROOT: '.rbenv' } },
  },
  guards: {
    extensions: ['.rb'],
    manifests: /^Gemfile$/,
    signs: { 'debug-marker': [/^[ \t]{0,80}binding\.pry\b/gm] },
    controlFiles: { tests: /(?:^|\/)\.rspec$/ },
    checkers: /^rubocop$/,
    launchers: /^bundle$/,
    modeVariables: ['RAILS_ENV', 'RACK_ENV'],
  },
};
