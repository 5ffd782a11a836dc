import { CircleCheck, CircleOff, HardDrive, LoaderCircle } from 'lucide-react';
import { Badge, Tag, type Sign } from '@/components/ui/badge';
import { Confirm } from '@/components/ui/confirm';
import { Time } from '@/components/ui/time';
import { SANDBOX_SIGNS } from '@/components/ui/verdict-signs';
import { call } from '@/lib/client/call';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Runner } from '@/lib/contracts/team-runners';
import { AGENTS } from '@/lib/domain/runners/agent-kinds';
import { count } from '@/lib/domain/text/words';
import { isConnected } from './is-connected';
import { JobLine } from './job-line';
import { NoSandbox } from './no-sandbox';

const ONLINE: Sign = { label: 'Online', tone: 'good', icon: CircleCheck };
const OFFLINE: Sign = { label: 'Offline', tone: 'neutral', icon: CircleOff };
const DISK_FULL: Sign = { label: 'Disk full', tone: 'warn', icon: HardDrive };

export function RunnerRow({ runner }: { runner: Runner }) {
  const { id, name, online, diskFull, local, borrowed, labels, agents, jobs, otherJobs } = runner;
  const connected = isConnected(runner);
  const revocable = useCan('administer') && !borrowed && !(local && connected);
  const origin = borrowed ? 'Shared by the operator' : local && 'Starts with the server';
  return (
    <li className="space-y-1 px-4 py-3">
      <div className="flex min-h-7 flex-wrap items-center gap-x-2 gap-y-1">
        <p className="truncate font-medium">{name}</p>
        <Badge sign={online ? ONLINE : diskFull ? DISK_FULL : OFFLINE} />
        {labels.map((label) => (
          <Tag key={label}>{label}</Tag>
        ))}
        {revocable && (
          <div className="-mr-2 ml-auto">
            <Confirm verb="Revoke" subject={name} act={() => call(api.revokeRunner, { params: { id } })}>
              {local
                ? 'It leaves this list until a server starts it again.'
                : 'Its token is revoked, for any other runner that uses it too. Its jobs go to another runner within a minute.'}
            </Confirm>
          </div>
        )}
      </div>
      <p className="flex flex-wrap gap-x-4 text-xs text-muted">
        <Badge plain sign={SANDBOX_SIGNS[runner.sandbox]} />
        <span>{agents.length > 0 ? `Agents: ${agents.map((kind) => AGENTS[kind].name).join(', ')}` : 'No agents'}</span>
        <span>Version {runner.version}</span>
        {origin && <span>{origin}</span>}
        {!connected && (
          <span>
            Seen <Time at={runner.lastSeenAt} />
          </span>
        )}
        {otherJobs > 0 && <span>Working on {count(otherJobs, 'job')} of other teams</span>}
        {online && jobs.length + otherJobs === 0 && <span>Idle</span>}
        {diskFull && <span>Takes no job until it has space</span>}
      </p>
      <NoSandbox runner={runner} />
      {jobs.map((job) => (
        <div key={job.id} className="mt-2 flex gap-2 rounded-md bg-sunken px-2.5 py-1.5">
          <LoaderCircle className="mt-0.5 animate-spin text-accent" />
          <JobLine job={job} verb="started" />
        </div>
      ))}
    </li>
  );
}
