/** Keeps the diagnostics of every open network up to date. */
import { groupBy, type Analysis } from '../../language/analysis.js';
import { Refusal, type Problem } from '../../language/shapes.js';
import type { Changed } from '../protocol.js';
import { DiskWatcher } from './disk-watcher.js';
import { refreshViews } from './editor-requests.js';
import { Publisher } from './publisher.js';
import type { Session } from './session.js';
import { runInSlices } from './time-slices.js';

/** Long enough to take the keystrokes that are already on their way as one change. */
const SETTLE_MS = 5;

/** The network that speaks for each file. One that cannot be read has none. */
type Owners = Map<string, Analysis | undefined>;

interface Check {
  analysis: Analysis;
  /** The files that it speaks for. */
  files: readonly string[];
  isStale: () => boolean;
}

export class Diagnostics {
  private readonly publisher: Publisher;
  private readonly watcher: DiskWatcher;
  private generation = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly session: Session) {
    this.publisher = new Publisher(session);
    this.watcher = new DiskWatcher(uri => {
      this.fileChanged(uri);
    });
  }

  /** The file has appeared, changed or gone, in the editor or on the disk. */
  fileChanged(uri: string): void {
    this.session.catalog.update(uri);
    this.refresh();
  }

  /** Drops the work under way and starts again. */
  refresh(): void {
    this.generation++;
    const { generation } = this;
    const isStale = (): boolean => generation !== this.generation;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.checkAll(isStale).catch((error: unknown) => {
        this.session.connection.console.error(`Checking failed: ${String(error)}`);
      });
    }, SETTLE_MS);
  }

  private async checkAll(isStale: () => boolean): Promise<void> {
    const { connection, ready } = this.session;
    await ready.opened;
    if (isStale()) return;

    const owners = this.assignFiles();
    const filesByOwner = groupBy(owners.keys(), file => owners.get(file));
    this.keepOnly([...filesByOwner.keys()].filter(analysis => analysis !== undefined));
    this.publisher.clearAllBut(new Set(owners.keys()));
    void connection.sendNotification('srtopo/changed' satisfies Changed);
    const someNetworkHasParts = owners.size > filesByOwner.size;
    if (someNetworkHasParts) refreshViews(this.session);

    // The quick checks go one after another, and the slow ones side by side.
    const slowChecks: Promise<void>[] = [];
    for (const [analysis, files] of filesByOwner) {
      if (!analysis) continue;
      const quick = await runInSlices(analysis.checkQuickly(), { connection, isStale });
      if (isStale()) return;
      if (quick) slowChecks.push(this.finish({ analysis, files, isStale }, quick));
    }
    await Promise.all(slowChecks);
  }

  /**
   * `survives any` holds the `quick` problems back for no more than a glance, which keeps its own
   * from flickering.
   */
  private async finish({ analysis, files, isStale }: Check, quick: Problem[]): Promise<void> {
    const all = await runInSlices(analysis.check(), {
      connection: this.session.connection,
      isStale,
      onSlow: () => {
        this.publisher.publish(files, quick);
      },
    });
    if (all && !isStale()) this.publisher.publish(files, all);
  }

  /** An open file goes to its own network, and any other to the first that imports it. */
  private assignFiles(): Owners {
    const owners: Owners = new Map();
    for (const file of this.session.documents.uris) owners.set(file, this.analyseOrReport(file));
    for (const analysis of new Set(owners.values())) {
      for (const file of analysis?.files ?? []) {
        if (!owners.has(file)) owners.set(file, analysis);
      }
    }
    return owners;
  }

  private analyseOrReport(file: string): Analysis | undefined {
    try {
      return this.session.analysisOf(file);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.publisher.publishUnchecked(file, error);
      return undefined;
    }
  }

  /** Frees the other networks, and watches those of these networks' files that are not open. */
  private keepOnly(networks: readonly Analysis[]): void {
    const { workspace, documents } = this.session;
    workspace.retain(new Set(networks.map(({ root }) => root)));
    const files = networks.flatMap(network => [...network.files, ...network.missingFiles]);
    this.watcher.watchOnly(files.filter(file => !documents.get(file)));
  }
}
