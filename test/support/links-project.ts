import { createRepository } from './repository';

const source = (keepsFragment: string) => `exports.build = ({ url, hash }) => {
  const [path] = url.split('#');
  return { href: ${keepsFragment} ? url : path, path };
};
`;

/** Its example uses a name that only the reporter's page has, and it gives no exact result. */
export const LINKS_REPORT = {
  title: 'An empty hash does not drop the fragment',
  description:
    "I expected the fragment to be dropped, but it stays.\n\n```js\nconst link = links.build({ url: address, hash: '' });\n```",
};

export const WORKING_CODE = "import links from 'links';\nconst link = links.build({ url: '/a#top', hash: '' });";

/** A project for the reproducer editor: `href` of the working code should be `/a`. */
export function linksProject() {
  const repository = createRepository();
  repository.commit('Build links', {
    'package.json': JSON.stringify({ name: 'links', main: 'index.js' }),
    'index.js': source('hash === undefined'),
    'test/build.test.js': `const assert = require('node:assert');
const { test } = require('node:test');
const links = require('../');

test('keeps a link as it is', () => {
  assert.equal(links.build({ url: '/a#b' }).href, '/a#b');
});
`,
  });
  repository.commit('Simplify the fragment', { 'index.js': source('!hash') });
  return { repository, settings: { setup: '', test: 'node --test' } };
}
