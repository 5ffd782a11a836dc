import { expect, it } from 'vitest';
import { blocked, found, gone, issueIn, proposed, proved, ran } from '@/test/support/workflow';
import { announcementsOf } from './announcements';
import { newWorkflow } from '../workflow/state';

function announced(issue) {
  const announcements = [];
  const { send } = issue;
  issue.send = (event) => {
    const before = issue.state;
    announcements.push(...announcementsOf(before, event, send(event).state).map(({ type }) => type));
    return issue;
  };
  return announcements;
}

it('tells each turn of an issue’s life once', () => {
  const issue = issueIn();
  const announcements = announced(issue);
  issue.end('reproduce', blocked).send({ type: 'retry' }).end('reproduce', ran('reproduced')).end('diagnose', found());
  issue.end('propose', proposed('a', 'b')).end('prove', proved('passed'), 'a').end('prove', proved('passed'), 'b');
  issue.send({ type: 'approved', optionId: 'a' }).end('ship', { type: 'shipped' });
  issue.send(gone('default')).send({ type: 'regressed', target: 'default', inWatchPeriod: false });
  expect(announcements).toEqual([
    'issue.stopped',
    'incident.opened',
    'approval.requested',
    'approval.granted',
    'incident.resolved',
    'incident.reopened',
  ]);
});

it('says nothing of a report that is held as it is filed', () => {
  const held = issueIn('standard', { gateProblem: 'Vague.' }).state;
  expect(announcementsOf(newWorkflow('standard'), { type: 'filed' }, held)).toEqual([]);
});
