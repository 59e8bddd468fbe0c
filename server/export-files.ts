/** Puts an export on the disk, for the command line and the editor alike. */
import { basename, dirname, join } from 'node:path';
import { commentPlace, isExportedText, listed, type Analysis } from '../language/analysis.js';
import type { ExportTarget, Files } from '../language/shapes.js';
import { hasChecksum, hasOrigin, isUntouched, sayTheSame, withChecksum } from './checksum.js';
import { KEPT_FOLDER, keptCopy, keptNote } from './kept-copies.js';
import { holdsData, textIfAny } from './read-files.js';
import { clearStaleFiles, staleFiles } from './stale-files.js';
import { writeTogether, type Write } from './write-files.js';

interface ExportJob {
  analysis: Analysis;
  target: ExportTarget;
  content: string | Files;
  /** The file, or the folder. */
  output: string;
  /** Nothing was refused, so a router that has no file is gone from the network. */
  isWhole: boolean;
}

/** What is known of the file that an exported one would replace. */
type Standing = 'absent' | 'untouched' | 'unproved' | 'edited' | 'foreign';

interface PlannedFile {
  name: string;
  text: string;
  before: string;
  standing: Standing;
}

/** `keep` copies all that may be a user's work. `force` is the user's word that nothing is. */
type Leave = 'keep' | 'force';

const MOST_FILES_NAMED = 4;

/** An export, held against what is on the disk. Nothing is written before `write`. */
export class ExportPlan {
  private readonly folder: string;
  private readonly files: PlannedFile[];
  private readonly isFolder: boolean;
  private readonly networkName: string | undefined;

  constructor(private readonly job: ExportJob) {
    const { content, output, analysis } = job;
    this.isFolder = typeof content !== 'string';
    this.folder = this.isFolder ? output : dirname(output);
    this.networkName = analysis.overview().name;
    const texts = typeof content === 'string' ? new Map([[basename(output), content]]) : content;
    this.files = Array.from(texts, ([name, text]) => this.planFile(name, text));
  }

  get fileCount(): number {
    return this.files.length;
  }

  /** Of all that it may replace or remove. */
  paths(): string[] {
    const names = [...this.files.map(({ name }) => name), ...this.staleFiles().keys()];
    return names.map(name => join(this.folder, name));
  }

  /** Why the user's leave is needed, if it is. */
  obstacle(): string | undefined {
    const edited = this.named('edited');
    if (!this.isFolder) return edited && `${this.job.output} was edited after srtopo wrote it`;
    const foreign = this.named('foreign');
    const causes = [
      edited && `${edited}, edited after the last export`,
      foreign && `${foreign}, which srtopo did not write`,
    ].filter(cause => cause !== undefined);
    return causes.length > 0 ? `${this.folder} holds ${causes.join(', and ')}` : undefined;
  }

  /** Writes every file or none. Gives notes on what it kept, removed and left. */
  write(leave: Leave): string[] {
    const stale = this.staleFiles();
    const atRisk = leave === 'force' ? [] : this.files.filter(mayHoldWork);
    const copies = atRisk.map(({ name }) => keptCopy(this.folder, name));
    const writes = this.files.map(({ name, text }) => ({
      path: this.isFolder ? join(this.folder, name) : this.job.output,
      pieces: [text],
      makesFolder: this.isFolder,
    }));
    writeTogether([...copies, ...writes]);
    const staleNotes = clearStaleFiles(this.folder, stale, file => this.isObsolete(file));
    return [...this.copyNotes(atRisk, copies), ...staleNotes];
  }

  private planFile(name: string, plain: string): PlannedFile {
    const place = commentPlace(this.job.target, plain);
    const text = place ? withChecksum(plain, { ...place, origin: this.originOf(name) }) : plain;
    const before = textIfAny(join(this.folder, name));
    return { name, text, before, standing: this.standingOf(name, before, text) };
  }

  private standingOf(name: string, before: string, text: string): Standing {
    if (!holdsData(join(this.folder, name))) return 'absent';
    if (isUntouched(before) || sayTheSame(before, text)) return 'untouched';
    if (hasChecksum(before)) return 'edited';
    return this.isFolder && !isExportedText(before) ? 'foreign' : 'unproved';
  }

  private originOf(name: string): string {
    return JSON.stringify([this.job.target, this.networkName, this.isFolder ? name : '']);
  }

  private named(standing: Standing): string | undefined {
    const names = this.files.filter(file => file.standing === standing).map(({ name }) => name);
    return names.length > 0 ? listed(names, MOST_FILES_NAMED) : undefined;
  }

  private staleFiles(): Files {
    const names = this.files.map(({ name }) => name);
    return this.isFolder ? staleFiles(this.folder, names) : new Map<string, string>();
  }

  /** A network may have no name, so a file in common must show that it is the same one. */
  private isObsolete({ name, text }: { name: string; text: string }): boolean {
    const isOurs = isUntouched(text) && hasOrigin(text, this.originOf(name));
    if (!isOurs || !this.job.isWhole) return false;
    return this.files.some(file => hasOrigin(file.before, this.originOf(file.name)));
  }

  private copyNotes(originals: readonly PlannedFile[], copies: readonly Write[]): string[] {
    const [copy] = copies;
    if (!copy) return [];
    const names = listed(
      originals.map(({ name }) => name),
      MOST_FILES_NAMED,
    );
    if (copies.length === 1) return [keptNote(names, copy)];
    return [`What ${names} held before is kept in ${join(this.folder, KEPT_FOLDER)}.`];
  }
}

function mayHoldWork({ standing }: PlannedFile): boolean {
  return standing !== 'absent' && standing !== 'untouched';
}
