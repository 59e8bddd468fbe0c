/** Keeps the diagnostics of every open network up to date. */
import { unwatchFile, watchFile } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { URI } from 'langium';
import { DiagnosticSeverity, type Connection, type Diagnostic } from 'vscode-languageserver';
import { groupBy } from '../../language/model/collections.js';
import { isError, type Finding } from '../../language/model/finding.js';
import { LIMITS, Refusal } from '../../language/model/limits.js';
import { sentence } from '../../language/model/words.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { packageFile } from '../installation.js';
import type { Changed } from '../protocol.js';
import { drive } from './drive.js';
import { diskPath, locationOf, type Session } from './session.js';

const MANUAL = pathToFileURL(packageFile('docs', 'diagnostics.md')).href;
const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
/** Long enough to take the keystrokes that are already on their way as one change. */
const SETTLE_MS = 5;

export function toDiagnostic(analysis: Snapshot, finding: Finding): Diagnostic {
  const { span, code, message, related } = finding;
  return {
    range: analysis.range(span),
    severity: isError(finding) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    codeDescription: { href: `${MANUAL}#${code}` },
    source: 'srtopo',
    message,
    relatedInformation: related?.map(other => ({
      location: locationOf(analysis, other.span),
      message: other.message,
    })),
  };
}

export class Diagnostics {
  private generation = 0;
  private timer: NodeJS.Timeout | undefined;
  private readonly published = new Set<string>();
  private watched = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly session: Session,
    private readonly ready: Promise<void>,
  ) {}

  /** Drops the work under way and starts again. */
  refresh(): void {
    const generation = ++this.generation;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.run(() => generation !== this.generation).catch((error: unknown) => {
        this.connection.console.error(`Checking failed: ${String(error)}`);
      });
    }, SETTLE_MS);
  }

  private async run(isStale: () => boolean): Promise<void> {
    const { connection, session } = this;
    await this.ready;
    if (isStale()) return;
    const owners = this.assignFiles();
    const networks = groupBy(owners.keys(), uri => owners.get(uri));
    session.workspace.retain(
      new Set([...networks.keys()].flatMap(analysis => analysis?.root ?? [])),
    );
    this.watch(
      [...networks.keys()].flatMap(analysis =>
        analysis ? [...analysis.files.map(source => source.id), ...analysis.closure.missing] : [],
      ),
    );
    for (const uri of this.published) if (!owners.has(uri)) this.send(uri, []);
    void connection.sendNotification('srtopo/changed' satisfies Changed);
    if (owners.size > networks.size) this.refreshViews();
    const slow: Promise<void>[] = [];
    for (const [analysis, uris] of networks) {
      const quick = analysis && (await drive(analysis.checkQuickly(), { connection, isStale }));
      if (isStale()) return;
      if (quick) slow.push(this.finish(analysis, { uris, quick, isStale }));
    }
    await Promise.all(slow);
  }

  /** `survives any` holds the other diagnostics back for no more than a glance, which keeps its own from flickering. */
  private async finish(
    analysis: Snapshot,
    { uris, quick, isStale }: { uris: readonly string[]; quick: Finding[]; isStale: () => boolean },
  ): Promise<void> {
    const all = await drive(analysis.check(), {
      connection: this.connection,
      isStale,
      onSlow: () => {
        this.publish(analysis, uris, quick);
      },
    });
    if (all && !isStale()) this.publish(analysis, uris, all);
  }

  /** Asks the editor for what it shows among the text again: it knows of a change in one file, but not what that means for another. */
  refreshViews(): void {
    const { workspace } = this.session.capabilities;
    const views = {
      inlayHint: workspace?.inlayHint,
      codeLens: workspace?.codeLens,
      semanticTokens: workspace?.semanticTokens,
    };
    for (const [view, support] of Object.entries(views))
      if (support?.refreshSupport)
        this.connection.sendRequest(`workspace/${view}/refresh`).catch(() => undefined);
  }

  /** The network that speaks for each file: an open file's own, else the first that imports it. */
  private assignFiles(): Map<string, Snapshot | undefined> {
    const owners = new Map<string, Snapshot | undefined>();
    for (const { uri } of this.session.documents.all()) {
      try {
        owners.set(uri, this.session.analysisOf(uri));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        owners.set(uri, undefined);
        this.send(uri, [
          {
            range: START,
            severity: DiagnosticSeverity.Error,
            code: 'limit-exceeded',
            source: 'srtopo',
            message: `This file is not checked. ${sentence(error.message)}`,
          },
        ]);
      }
    }
    for (const analysis of new Set(owners.values()))
      for (const { id } of analysis?.files ?? []) if (!owners.has(id)) owners.set(id, analysis);
    return owners;
  }

  private publish(analysis: Snapshot, uris: readonly string[], findings: readonly Finding[]): void {
    const byFile = groupBy(findings, finding => finding.span.file);
    for (const uri of uris) {
      const all: Finding[] = byFile.get(uri) ?? [];
      const shown = all
        .slice(0, LIMITS.diagnosticsShown)
        .map(finding => toDiagnostic(analysis, finding));
      if (all.length > shown.length) {
        const message = `This file has ${all.length} diagnostics. Only the first ${shown.length} are shown, the limit of diagnostics shown.`;
        shown.push({
          range: START,
          severity: DiagnosticSeverity.Information,
          code: 'limit-exceeded',
          source: 'srtopo',
          message,
        });
      }
      if (shown.length > 0 || this.published.has(uri) || this.session.documents.get(uri))
        this.send(uri, shown);
    }
  }

  private send(uri: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length > 0) this.published.add(uri);
    else this.published.delete(uri);
    void this.connection.sendDiagnostics({
      uri,
      version: this.session.documents.get(uri)?.version,
      diagnostics,
    });
  }

  /** The editor's own watcher misses imports outside the workspace, and not every editor has one. */
  private watch(uris: readonly string[]): void {
    const paths = new Set(
      uris
        .filter(uri => !this.session.documents.get(uri))
        .flatMap(uri => diskPath(uri) ?? [])
        .filter(path => !path.includes('\0')),
    );
    for (const path of this.watched) if (!paths.has(path)) unwatchFile(path);
    for (const path of paths)
      if (!this.watched.has(path))
        watchFile(path, { interval: 700, persistent: false }, () => {
          this.session.catalog.update(URI.file(path).toString());
          this.refresh();
        });
    this.watched = paths;
  }
}
