/** The one way in: from files to a checked network. It owns the caches. */
import { checkNetwork, checkSurvival } from './checks/check-network.js';
import type { Verdict } from './checks/survival.js';
import { importClosure, type Closure, type Sources } from './lower/imports.js';
import { lower } from './lower/lower.js';
import { uniqueBy } from './model/collections.js';
import { brief, type Finding, type Span } from './model/finding.js';
import type { Position } from './model/lines.js';
import type { Mention } from './model/mention.js';
import type { Network } from './model/network.js';
import type { Expectation } from './model/path.js';
import type { Task } from './model/task.js';
import { Engine } from './routing/engine.js';
import { SourceFile } from './syntax/source-file.js';

export interface FileSystem {
  /** Throws a `Refusal` that says why, if the file cannot be read. */
  read(file: string): string;
  resolve(importer: string, path: string): string;
  /** The same for two names of one file. */
  identity(file: string): string;
}

/** One network, as its files stand. */
export class Analysis {
  readonly files: readonly SourceFile[];
  readonly network: Network;
  readonly mentions: readonly Mention[];
  readonly engine: Engine;
  /** A syntax error or a missing import may have left something out of the network. */
  readonly partial: boolean;
  /** Of the `survives any` expectations that have been tried so far. */
  readonly verdicts = new Map<Expectation, Verdict>();
  /** The diagnostics of the text itself: syntax, names and values. */
  readonly lowering: readonly Finding[];
  private readonly byId: Map<string, { source: SourceFile; rank: number }>;
  private checked: Finding[] | undefined;

  constructor(
    readonly root: string,
    readonly closure: Closure,
    previous?: Analysis,
  ) {
    const { network, findings, mentions } = lower(closure.files);
    this.files = closure.files;
    this.network = network;
    this.mentions = mentions;
    this.lowering = [...closure.findings, ...findings];
    this.partial =
      closure.findings.length > 0 || findings.some(finding => finding.code === 'syntax');
    this.engine = new Engine(network, previous?.engine);
    this.byId = new Map(closure.files.map((source, rank) => [source.id, { source, rank }]));
  }

  source(file: string): SourceFile | undefined {
    return this.byId.get(file)?.source;
  }

  range({ file, start, end }: Span): { start: Position; end: Position } {
    const lines = this.source(file)?.lines;
    return {
      start: lines?.position(start) ?? { line: 0, character: 0 },
      end: lines?.position(end) ?? { line: 0, character: 0 },
    };
  }

  /** The network as it would be with these texts in place of its files'. Its imports are taken to stay the same. */
  withTexts(texts: ReadonlyMap<string, string>): Analysis {
    const files = this.files.map(source =>
      texts.has(source.id) ? new SourceFile(source.id, texts.get(source.id) ?? '', source) : source,
    );
    return new Analysis(this.root, { ...this.closure, files }, this);
  }

  /** Every diagnostic, in the order of the text. */
  *check(): Task<Finding[]> {
    return this.inOrder([
      ...(yield* this.checkQuickly()),
      ...(yield* checkSurvival(this.engine, this.verdicts)),
    ]);
  }

  /** All but those of `survives any`, which can take long. */
  *checkQuickly(): Task<Finding[]> {
    return (this.checked ??= this.inOrder([
      ...this.lowering,
      ...(yield* checkNetwork(this.engine)),
    ]));
  }

  private inOrder(findings: Finding[]): Finding[] {
    const rank = ({ span }: Finding): number => this.byId.get(span.file)?.rank ?? 0;
    return uniqueBy(findings, finding => `${rank(finding)} ${finding.span.start} ${finding.code}`)
      .map(brief)
      .sort((a, b) => rank(a) - rank(b) || a.span.start - b.span.start);
  }
}

export class Workspace implements Sources {
  private readonly sources = new Map<string, SourceFile>();
  private readonly analyses = new Map<string, Analysis>();

  constructor(private readonly fileSystem: FileSystem) {}

  open(file: string): SourceFile {
    const text = this.fileSystem.read(file);
    let source = this.sources.get(file);
    if (source?.text !== text)
      this.sources.set(file, (source = new SourceFile(file, text, source)));
    return source;
  }

  resolve(importer: string, path: string): string {
    return this.fileSystem.resolve(importer, path);
  }

  identity(file: string): string {
    return this.fileSystem.identity(file);
  }

  /** The network of `root` and what it imports. While no file changes, this is the same object. */
  analyse(root: string): Analysis {
    const closure = importClosure(this, root);
    const previous = this.analyses.get(root);
    if (previous && sameClosure(previous.closure, closure)) return previous;
    const analysis = new Analysis(root, closure, previous);
    this.analyses.set(root, analysis);
    return analysis;
  }

  /** Frees every network but those of these roots. */
  retain(roots: ReadonlySet<string>): void {
    for (const root of this.analyses.keys()) if (!roots.has(root)) this.analyses.delete(root);
    const used = new Set(
      [...this.analyses.values()].flatMap(analysis => analysis.files.map(source => source.id)),
    );
    for (const [file, source] of this.sources) if (!used.has(file)) source.dropTrees();
  }
}

function sameClosure(a: Closure, b: Closure): boolean {
  const messages = ({ findings }: Closure): string =>
    findings.map(finding => finding.message).join();
  return (
    a.files.length === b.files.length &&
    a.files.every((source, i) => source === b.files[i]) &&
    messages(a) === messages(b)
  );
}
