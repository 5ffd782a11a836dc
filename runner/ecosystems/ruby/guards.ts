import type { Guards } from '../kit/guards/capability';

export const rubyGuards: Guards = {
  extensions: ['.rb'],
  manifests: /^Gemfile$/,
  signs: { 'debug-marker': [/^[ \t]{0,80}binding\.pry\b/gm] },
  controlFiles: { tests: /(?:^|\/)\.rspec$/ },
  checkers: /^rubocop$/,
  launchers: /^bundle$/,
  modeVariables: ['RAILS_ENV', 'RACK_ENV'],
};
