/** The two files of the editor's import: a generated one, and the user's own, which imports it. */
import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { isImportedText, listed, Workspace } from '../../language/analysis.js';
import { Refusal } from '../../language/shapes.js';
import { about } from '../file-errors.js';
import { fileIdentity, folderEntries, isSameFile, readText, textIfAny } from '../read-files.js';

export interface ImportPair {
  own: string;
  generated: string;
  /**
   * What `own` is now. A `whole` file was written by an import, all in one, and is to be split. An
   * `unrelated` one is the user's, but does not import `generated`.
   */
  ownIs: 'absent' | 'importer' | 'whole' | 'unrelated';
}

const GENERATED_ENDING = '.generated.srtopo';

/** The user may have chosen either file of a pair. */
export function pairFor(chosen: string): ImportPair {
  if (!chosen.endsWith(GENERATED_ENDING)) return pairOfOwn(chosen);
  const usual = `${chosen.slice(0, -GENERATED_ENDING.length)}.srtopo`;
  const own = [usual, ...topologiesBeside(chosen)].find(file => imports(file, chosen));
  if (own !== undefined) return { own, generated: chosen, ownIs: 'importer' };
  return { own: usual, generated: chosen, ownIs: existsSync(usual) ? 'unrelated' : 'absent' };
}

function pairOfOwn(own: string): ImportPair {
  const generated = join(dirname(own), basename(own, extname(own)) + GENERATED_ENDING);
  if (!existsSync(own)) return { own, generated, ownIs: 'absent' };
  const { text } = about(`cannot read ${own}`, () => readText(own));
  if (imports(own, generated)) return { own, generated, ownIs: 'importer' };
  if (isImportedText(text)) return { own, generated, ownIs: 'whole' };
  if (!isTopology(own)) throw new Refusal(`${own} is no topology file, and is not replaced`);

  const candidates = importsOf(own).filter(file => isImportedText(textIfAny(file)));
  const [only] = candidates;
  if (only === undefined) return { own, generated, ownIs: 'unrelated' };
  if (candidates.length === 1) return { own, generated: only, ownIs: 'importer' };
  const names = listed(candidates.map(file => basename(file)));
  throw new Refusal(`${own} imports ${names}. Choose the one that this import is to replace`);
}

function isTopology(file: string): boolean {
  return /\.srtopo$/i.test(file);
}

function topologiesBeside(file: string): string[] {
  const folder = dirname(file);
  const names = folderEntries(folder).map(({ name }) => name);
  return names.filter(isTopology).map(name => join(folder, name));
}

function imports(importer: string, file: string): boolean {
  return importsOf(importer).some(target => target === resolve(file) || isSameFile(target, file));
}

/** As the disk has them. */
function importsOf(file: string): string[] {
  const workspace = new Workspace({
    read: (path): string => textIfAny(path),
    resolve: (importer, path): string => resolve(dirname(importer), path.replaceAll('\\', '/')),
    identity: fileIdentity,
  });
  return workspace.imports(file).map(({ target }) => target);
}
