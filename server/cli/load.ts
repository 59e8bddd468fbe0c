/** Networks from the files that a command names. */
import { dirname, isAbsolute, join, relative } from 'node:path';
import { Workspace, type Analysis } from '../../language/analysis.js';
import { about } from '../file-errors.js';
import { DiskCache, fileIdentity } from '../read-files.js';
import { say } from './output.js';

const disk = new DiskCache();

/** Files keep the paths that the user gave, so that messages show those. */
const workspace = new Workspace({
  read: (file): string => disk.read(file),
  resolve: (importer, path): string =>
    isAbsolute(path) ? path : join(dirname(importer), path.replaceAll('\\', '/')),
  identity: (file): string => relative('.', fileIdentity(file)),
});

export function load(file: string): Analysis {
  return about(`cannot read ${file}`, () => workspace.analyse(file));
}

/** For the commands that answer as far as they can on a file with errors. */
export function loadLeniently(file: string): Analysis {
  const analysis = load(file);
  if (analysis.partial) {
    say(
      `srtopo: warning: ${file} has syntax errors or a missing import, ` +
        'so the network may be incomplete. "srtopo check" lists them.',
    );
  }
  return analysis;
}
