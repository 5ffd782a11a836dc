import { DEFAULT_CAPS } from '@/lib/domain/runners/caps';
import { IN_MEMORY } from './look-inside';
import { isWithin } from './paths';
import { COVER_MB, SANDBOX_USER, type Mount, type Sandbox } from './types';

/** Before version 0.7, bubblewrap cannot give a tmpfs a size, and only the runner's watch holds /tmp to its cap. */
export function confineWithBubblewrap({ sizes }: { sizes: boolean }): Sandbox['confine'] {
  const tmpfs = (at: string, mb: number) => [...(sizes ? ['--size', String(mb * 2 ** 20)] : []), '--tmpfs', at];

  function argumentsFor(mount: Mount, index: number, all: Mount[]): string[] {
    switch (mount.type) {
      case 'read':
        return ['--ro-bind', mount.from, mount.at];
      case 'write':
        return ['--bind', mount.from, mount.at];
      case 'link':
        return ['--symlink', mount.target, mount.at];
      case 'empty': {
        const holdsMounts = all.slice(index + 1).some(({ at }) => isWithin(mount.at, at));
        return [...tmpfs(mount.at, COVER_MB), ...(holdsMounts ? [] : ['--remount-ro', mount.at])];
      }
    }
  }

  const id = String(SANDBOX_USER.id);
  return ({ mounts, network, tmpMb = DEFAULT_CAPS.tmpMb }, argv) =>
    [
      ['bwrap', '--unshare-all', '--unshare-user', ...(network ? ['--share-net'] : [])],
      ['--uid', id, '--gid', id, '--cap-drop', 'ALL', '--die-with-parent', '--new-session'],
      ['--dev', '/dev', '--proc', '/proc', ...IN_MEMORY.flatMap((at) => tmpfs(at, tmpMb))],
      // Kernel settings are guarded by their owner alone, and a runner that is root is their owner.
      ['--ro-bind', '/proc/sys', '/proc/sys'],
      mounts.flatMap(argumentsFor),
      // Both are in memory too, and have no size.
      ['--remount-ro', '/dev', '--remount-ro', '/'],
      ['--chdir', '/', '--', ...argv],
    ].flat();
}
