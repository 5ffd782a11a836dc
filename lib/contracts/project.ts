import { z } from 'zod';
import { repoUrlProblem } from '@/lib/domain/projects/repository';
import { AgentLimits } from './agent';
import { Credential } from './integration';
import { checked, Command, component, Id, line, text, Timestamp } from './primitives';
import { Environment, Inspection, ProjectConfig } from './project-config';
import { ProjectRules, Ref } from './rules';

const RepoUrl = checked(line(2000), repoUrlProblem).describe('A git URL, or an absolute path on the runner.');
const Branch = Ref.describe('The branch to work from, if not the default one.');

/** Not part of `.inquest.yml`: a repository must not be able to spend a team's money, or send itself to a model. */
export const ProjectAgents = z.object({
  agentId: Id.nullable().describe('The coding agent that works on its issues. Null for none.'),
  reviewerId: Id.nullable().describe('The agent that reviews, if not the same one.'),
  agentLimits: AgentLimits.partial().describe('For each issue. What is left out has its default.'),
});
export type ProjectAgents = z.infer<typeof ProjectAgents>;

export const AccessInput = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('none') }),
  z.object({
    kind: z.literal('token'),
    username: line(200)
      .regex(/^[^\p{Cc}:]*$/u, 'must not hold a colon or a line break')
      .default('x-access-token'),
    token: Credential,
  }),
  z.object({
    kind: z.literal('key'),
    knownHosts: text(20_000)
      .trim()
      .regex(/^$|\S [\w@.-]+ AAAA/, 'must be lines as ssh-keyscan prints them')
      .default('')
      .describe('The server’s host keys. With none, each runner trusts the one that it sees first.'),
  }),
]);
export type AccessInput = z.infer<typeof AccessInput>;

export const RepositoryAccess = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('token'), username: z.string() }),
  z.object({ kind: z.literal('key'), publicKey: z.string(), pinsHost: z.boolean() }),
  z.object({ kind: z.literal('forge'), name: z.string() }),
]);
export type RepositoryAccess = z.infer<typeof RepositoryAccess>;

export const Project = component('Project', {
  id: Id,
  key: z.string().describe('The prefix of its issue keys.'),
  name: z.string(),
  repoUrl: z.string(),
  branch: z.string().nullable(),
  settings: ProjectConfig,
  ...ProjectAgents.shape,
  rules: ProjectRules,
  watch: z.object({
    head: z.string().nullable().describe('Where its branch stood when a runner last looked.'),
    at: Timestamp.nullable(),
    problem: z.string().nullable(),
    hookPath: z.string().describe('A POST to this path, with no token, says that the branch may have moved.'),
  }),
  access: RepositoryAccess.nullable().describe('How runners reach the repository. Null for their own credentials.'),
  secretNames: z.array(z.string()),
  inspecting: z.boolean(),
  inspection: Inspection.nullable(),
  problem: z.string().nullable().describe('Why the repository could not be read.'),
  issueCount: z.number().int(),
  createdAt: Timestamp,
});
export type Project = z.infer<typeof Project>;

export const NewProject = z.object({
  name: line(100),
  repoUrl: RepoUrl,
  branch: Branch.optional(),
  setupCommand: Command.optional(),
  testCommand: Command.optional(),
  settings: ProjectConfig.optional(),
  secrets: Environment.optional(),
  rules: ProjectRules.optional(),
  ...ProjectAgents.partial().shape,
});
export type NewProject = z.infer<typeof NewProject>;

export const ProjectChange = z
  .object({
    name: line(100),
    repoUrl: RepoUrl,
    branch: Branch.nullable(),
    settings: ProjectConfig.describe('Replaces the settings whole.'),
    rules: ProjectRules.describe('Replaces the rules whole.'),
    secrets: z.record(Environment.keyType, z.string().max(32_768).nullable()).describe('Null removes a secret.'),
    ...ProjectAgents.shape,
  })
  .partial();
export type ProjectChange = z.infer<typeof ProjectChange>;
