import { expect, it } from 'vitest';
import { mentioned } from './inbox';

const PEOPLE = ['Ops', 'Ops Lead', 'Équipe (QA)'].map((name) => ({ name }));

it.each([
  ['@ops, look', ['Ops']],
  ['@Ops Lead and @équipe (qa)', ['Ops Lead', 'Équipe (QA)']],
  ['@Ops Leader', ['Ops']],
  ['@Opsgenie, or write to team@ops.example', []],
  ['`@Ops`\n```\n@Ops Lead\n```', []],
])('in %j, those mentioned are %j', (comment, names) => {
  expect(mentioned(comment, PEOPLE).map(({ name }) => name)).toEqual(names);
});
