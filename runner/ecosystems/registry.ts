import { dotnet } from './dotnet';
import type { Ecosystem } from './ecosystem';
import { go } from './go';
import { java } from './java';
import { make } from './make';
import { node } from './node';
import { php } from './php';
import { python } from './python';
import { ruby } from './ruby';
import { rust } from './rust';
import { shell } from './shell';
import { swift } from './swift';

/** Where two ecosystems fit equally well, the earlier one wins. */
export const ECOSYSTEMS: readonly Ecosystem[] = [node, python, go, rust, java, ruby, php, make, swift, dotnet, shell];
