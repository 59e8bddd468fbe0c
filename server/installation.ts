/** Where the package's own files are. The bundle lies in `dist`. */
import { dirname, join } from 'node:path';
import { realPath } from './files.js';

export function packageFile(...parts: string[]): string {
  return join(dirname(realPath(process.argv[1] ?? '.')), '..', ...parts);
}
