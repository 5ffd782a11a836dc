import { existsSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { DEFAULT_CAPS } from '@/lib/domain/runners/caps';
import { IN_MEMORY } from './look-inside';
import { isWithin } from './paths';
import { quote } from './shell';
import { COVER_MB, SANDBOX_USER, type Confinement, type Mount } from './types';

const NEW_ROOT = 'new-root';
const DEVICES = ['null', 'zero', 'full', 'random', 'urandom', 'tty'];
const KERNEL_SETTINGS = ['/proc/sys', '/proc/sysrq-trigger', '/proc/irq', '/proc/bus'];

const DEV: Mount[] = [
  ...DEVICES.map((name): Mount => ({ type: 'write', from: `/dev/${name}`, at: `/dev/${name}`, file: true })),
  ...['stdin', 'stdout', 'stderr'].map((name, fd): Mount => ({ type: 'link', at: `/dev/${name}`, target: `fd/${fd}` })),
  { type: 'link', at: '/dev/fd', target: '/proc/self/fd' },
];

const inNewRoot = (path: string) => quote(NEW_ROOT + path);
const tmpfs = (path: string, mb: number) => `mount -t tmpfs -o X-mount.mkdir,size=${mb}m tmpfs ${inNewRoot(path)}`;
const makeReadOnly = (path: string) => `mount -o remount,bind,ro ${inNewRoot(path)}`;

/** A read-only bind does not extend to what is mounted below it, such as a container's /etc/hosts. */
function hostMountPoints(): string[] {
  const lines = readFileSync('/proc/self/mountinfo', 'utf8').split('\n');
  const unescape = (path: string) =>
    path.replace(/\\(\d{3})/g, (_, code: string) => String.fromCharCode(parseInt(code, 8)));
  return lines.flatMap((line) => unescape(line.split(' ')[4] ?? '') || []);
}

function linesFor(mount: Mount, mountPoints: string[]): string[] {
  const at = inNewRoot(mount.at);
  const parent = inNewRoot(dirname(mount.at));
  const makeParent = `[ -d ${parent} ] || mkdir -p ${parent}`;
  if (mount.type === 'link') return [makeParent, `ln -s ${quote(mount.target)} ${at}`];
  if (mount.type === 'empty') return [tmpfs(mount.at, COVER_MB)];

  const bind = mount.file
    ? [makeParent, `[ -e ${at} ] || : > ${at}`, `mount --bind ${quote(mount.from)} ${at}`]
    : [`mount --rbind -o X-mount.mkdir ${quote(mount.from)} ${at}`];
  if (mount.type === 'write' || mount.from === '/dev/null') return bind;
  const below = mountPoints.filter((point) => point !== mount.from && isWithin(mount.from, point));
  return [...bind, ...[mount.from, ...below].map((point) => makeReadOnly(mount.at + point.slice(mount.from.length)))];
}

/** What bubblewrap does, with the tools of util-linux: a new root made of binds, and then no way to undo them. */
export function confineWithUnshare(
  { mounts, network, tmpMb = DEFAULT_CAPS.tmpMb }: Confinement,
  argv: string[],
): string[] {
  const mountPoints = hostMountPoints();
  const script = [
    'set -e',
    ...(network ? [] : ['ip link set lo up']),
    `mount -t tmpfs -o X-mount.mkdir,mode=755 tmpfs ${NEW_ROOT}`,
    `mount -t proc -o X-mount.mkdir proc ${inNewRoot('/proc')}`,
    ...KERNEL_SETTINGS.filter(existsSync).map(
      (path) => `mount --bind ${inNewRoot(path)} ${inNewRoot(path)}; ${makeReadOnly(path)}`,
    ),
    ...IN_MEMORY.map((path) => tmpfs(path, tmpMb)),
    ...[...DEV, ...mounts].flatMap((mount) => linesFor(mount, mountPoints)),
    `cd ${NEW_ROOT}; mkdir .old; pivot_root . .old; cd /; umount -l /.old; rmdir /.old; mount -o remount,bind,ro /`,
    // The second user namespace has no power over these mounts. This shell stays, as process 1, to reap orphans.
    `setsid setpriv --no-new-privs unshare --map-user=${SANDBOX_USER.id} --map-group=${SANDBOX_USER.id} -- "$@"`,
    'exit $?',
  ];
  return [
    ['unshare', '--map-root-user', '--mount', '--ipc', '--uts', '--pid', '--kill-child', ...(network ? [] : ['--net'])],
    ['/bin/sh', '-c', script.join('\n'), 'sandbox', ...argv],
  ].flat();
}
