import { startInstance } from '../../support/instance';
import { installAgents } from './install';
import { KEY } from './model';

/** One instance whose runner finds only the agents installed here. It runs them in its sandbox, which has no network. */
export default async function setup(project) {
  const agentPath = await installAgents();
  const env = { INQUEST_AGENT_PATH: agentPath, INQUEST_CONCURRENCY: '6', INQUEST_KEY_SCRIPTED: KEY };
  const { url, adminToken, databaseUrl, dataDir, stop } = await startInstance({ env });
  project.provide('instance', { url, adminToken, databaseUrl, dataDir });
  project.provide('agentPath', agentPath);
  return stop;
}
