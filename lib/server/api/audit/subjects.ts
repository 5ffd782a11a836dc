/** What the routes below each path act on, as the audit log sees it before and after a change. */
import type { AuditArea } from '@/lib/contracts/team-people';
import { isForge, SERVICE_NAMES } from '@/lib/domain/integrations/kinds';
import { actorOf } from '@/lib/server/identity/audit/record';
import { serverSettings } from '@/lib/server/identity/teams/server-settings';
import { db } from '@/lib/server/platform/db';
import { rulesOf } from '@/lib/server/platform/read-columns';

export interface Snapshot {
  name: string | null;
  /** Facts whose values may be written to the log. */
  shown?: object;
  /** Facts that may hold a secret: the log says only that they changed. */
  hidden?: object;
}

interface Subject {
  area: AuditArea;
  /** Set where the team has only one, so that no id is needed. */
  single?: true;
  read(where: { id: string; teamId: string }): Promise<Snapshot | null>;
}

export const SUBJECTS: Partial<Record<string, Subject>> = {
  members: {
    area: 'members',
    async read({ id, teamId }) {
      const row = await db().member.findFirst({ where: { teamId, userId: id }, include: { user: true } });
      return row && { name: actorOf(row.user).actor, shown: { role: row.role } };
    },
  },
  invitations: {
    area: 'members',
    async read(where) {
      const row = await db().invitation.findUnique({ where });
      return row && { name: row.email ?? 'anyone with the link', shown: { role: row.role } };
    },
  },
  tokens: {
    area: 'tokens',
    async read(where) {
      const row = await db().token.findUnique({ where });
      return row && { name: row.name, shown: { kind: row.kind === 'api' ? 'API' : 'runner', scopes: row.scopes } };
    },
  },
  runners: { area: 'runners', read: (where) => db().runner.findUnique({ where, select: { name: true } }) },
  projects: {
    area: 'projects',
    async read(where) {
      const row = await db().project.findUnique({ where, include: { secrets: true, agent: true, reviewer: true } });
      if (!row) return null;
      const { name, branch, runnerLabels, agentLimits, repoUrl, settings, agent, reviewer } = row;
      const { rollback, ...rules } = rulesOf(row);
      const secret = Object.fromEntries(row.secrets.map((each) => [each.name, each.sealed]));
      return {
        name,
        shown: {
          name,
          branch,
          runnerLabels,
          publicForm: row.publicFormKey !== null,
          agent: agent?.name,
          reviewer: reviewer?.name,
          agentLimits,
          rules,
        },
        hidden: { repository: repoUrl, credential: row.sealedCredential, settings, secret, rollback },
      };
    },
  },
  integrations: {
    area: 'settings',
    async read(where) {
      const row = await db().integration.findUnique({ where, include: { project: true } });
      if (!row) return null;
      const { name, kind, project, baseUrl, label, topics, enabled, sealedAccess, sealedSecret } = row;
      return {
        name,
        shown: { name, service: SERVICE_NAMES[kind], project: project?.name, server: baseUrl, label, topics, enabled },
        hidden: { [isForge(kind) ? 'token' : 'address']: sealedAccess, secret: sealedSecret },
      };
    },
  },
  agents: {
    area: 'agents',
    async read(where) {
      const row = await db().agent.findUnique({ where });
      if (!row) return null;
      const { name, kind, model, keyVariable, baseUrl, command, sealedKey, prices } = row;
      const hidden = { endpoint: baseUrl, command, key: sealedKey, prices };
      return { name, shown: { name, kind, model, keyVariable }, hidden };
    },
  },
  playbooks: {
    area: 'agents',
    async read(where) {
      const row = await db().playbook.findUnique({ where });
      return (
        row && { name: row.title, shown: { title: row.title }, hidden: { text: row.body, triggers: row.triggers } }
      );
    },
  },
  issues: {
    area: 'approvals',
    async read(where) {
      const row = await db().issue.findUnique({ where, select: { key: true, title: true } });
      return row && { name: `${row.key}: ${row.title}` };
    },
  },
  team: {
    area: 'settings',
    single: true,
    async read({ teamId }) {
      const select = { name: true, language: true, monthlyBudgetUsd: true };
      return { name: null, shown: await db().team.findUniqueOrThrow({ where: { id: teamId }, select }) };
    },
  },
  server: { area: 'settings', single: true, read: async () => ({ name: null, shown: await serverSettings() }) },
};
