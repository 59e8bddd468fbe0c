/** One export under way: what it reads, and what it has had to leave out. */
import { groupBy } from '../../model/collections.js';
import { isError, type Finding, type Span } from '../../model/finding.js';
import type { IpPrefix } from '../../model/ip.js';
import { Refusal } from '../../model/limits.js';
import type { Network } from '../../model/network.js';
import type { Path } from '../../model/path.js';
import type { Node } from '../../model/topology.js';
import type { Engine } from '../../routing/engine.js';

export interface ExportOptions {
  /** With none, every path. */
  paths?: readonly Path[] | undefined;
  ingress?: Node | undefined;
  /** The addresses from which a controller opens its BGP sessions. */
  controller?: readonly IpPrefix[] | undefined;
}

export interface CheckedNetwork {
  engine: Engine;
  findings: readonly Finding[];
  /** A syntax error or a missing import may have left something out. */
  partial: boolean;
}

/**
 * The target has no place for this kind of path. That is only a refusal if the user asked for it
 * by name.
 */
export class Unsuited extends Refusal {}

export class ExportRun {
  /** What was left out, and why. Any of these makes the export fail. */
  readonly refusals: string[] = [];
  readonly notes = new Set<string>();
  readonly engine: Engine;
  readonly network: Network;
  private readonly partial: boolean;
  private readonly errorsByFile: Map<string, Finding[]>;

  constructor(
    { engine, findings, partial }: CheckedNetwork,
    readonly options: ExportOptions,
  ) {
    this.engine = engine;
    this.network = engine.network;
    this.partial = partial;
    this.errorsByFile = groupBy(findings.filter(isError), ({ span }) => span.file);
  }

  /** Throws a `Refusal` if there is an error within `extent`. */
  requireSound(extent: Span): void {
    const errors = this.errorsByFile.get(extent.file);
    const error = errors?.find(
      ({ span }) => span.start >= extent.start && span.start <= extent.end,
    );
    if (error) {
      throw new Refusal(`it has the error ${error.code}. ${error.message.replace(/\.$/, '')}`);
    }
    if (this.partial) {
      throw new Refusal(
        'the file has syntax errors or a missing import, so its labels cannot be trusted',
      );
    }
  }

  /** Runs `write`. If that refuses, `what` is reported as left out, and the export goes on. */
  exportPart(what: string, write: () => void): void {
    try {
      write();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const message = `${what} is not exported: ${error.message}.`;
      if (error instanceof Unsuited && !this.options.paths) this.notes.add(message);
      else this.refusals.push(message);
    }
  }
}
