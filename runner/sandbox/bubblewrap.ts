import { SANDBOX_USER, type Confinement, type Mount } from './types';

function argumentsFor(mount: Mount): string[] {
  switch (mount.type) {
    case 'read':
      return ['--ro-bind', mount.from, mount.at];
    case 'write':
      return ['--bind', mount.from, mount.at];
    case 'link':
      return ['--symlink', mount.target, mount.at];
    case 'empty':
      return ['--tmpfs', mount.at];
  }
}

export function confineWithBubblewrap({ mounts, network }: Confinement, argv: string[]): string[] {
  const id = String(SANDBOX_USER.id);
  return [
    ['bwrap', '--unshare-all', '--unshare-user', ...(network ? ['--share-net'] : [])],
    ['--uid', id, '--gid', id, '--cap-drop', 'ALL', '--die-with-parent', '--new-session'],
    ['--dev', '/dev', '--proc', '/proc', '--tmpfs', '/tmp'],
    // Kernel settings are guarded by their owner alone, and a runner that is root is their owner.
    ['--ro-bind', '/proc/sys', '/proc/sys'],
    mounts.flatMap(argumentsFor),
    ['--remount-ro', '/', '--chdir', '/', '--', ...argv],
  ].flat();
}
