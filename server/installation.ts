/** Where the package's own files are. The bundle lies in `dist`. */
import { dirname, join } from 'node:path';
import { realPath } from './read-files.js';

export function packageFile(...parts: string[]): string {
  const bundle = realPath(process.argv[1] ?? '.');
  return join(dirname(bundle), '..', ...parts);
}
