/** One export under way: what it reads, and what it has had to leave out. */
import { labelText } from '../../explain/labels.js';
import { stackFaultText } from '../../explain/stack-faults.js';
import { groupBy } from '../../model/collections.js';
import { isError, type Finding, type Span } from '../../model/finding.js';
import type { IpPrefix } from '../../model/ip.js';
import { Refusal } from '../../model/limits.js';
import type { Network } from '../../model/network.js';
import type { Path } from '../../model/path.js';
import type { Node } from '../../model/topology.js';
import type { Engine } from '../../routing/engine.js';
import { isProvisional } from '../../routing/label.js';
import type { Walk } from '../../routing/walk/walk.js';

export interface ExportOptions {
  /** With none, every path. */
  paths?: readonly Path[] | undefined;
  ingress?: Node | undefined;
  /** The addresses from which a controller opens its BGP sessions. */
  controller?: readonly IpPrefix[] | undefined;
}

export interface Checked {
  engine: Engine;
  findings: readonly Finding[];
  /** A syntax error or a missing import may have left something out. */
  partial: boolean;
}

/** The target has no place for this kind of path. That is only a refusal if the user asked for it by name. */
export class Unsuited extends Refusal {}

export const title = ({ plan: { path } }: Walk): string =>
  `${path.name}: via ${path.segments.map(segment => segment.text).join(', ')}`;

export class Job {
  /** What was left out, and why. Any of these makes the export fail. */
  readonly refusals: string[] = [];
  readonly notes = new Set<string>();
  readonly network: Network;
  private readonly errors: Map<string, Finding[]>;

  constructor(
    readonly checked: Checked,
    readonly options: ExportOptions,
  ) {
    this.network = checked.engine.network;
    this.errors = groupBy(checked.findings.filter(isError), ({ span }) => span.file);
  }

  /** Throws a `Refusal` if there is an error within `extent`. */
  requireSound(extent: Span): void {
    const error = this.errors
      .get(extent.file)
      ?.find(({ span }) => span.start >= extent.start && span.start <= extent.end);
    if (error)
      throw new Refusal(`it has the error ${error.code}. ${error.message.replace(/\.$/, '')}`);
    if (this.checked.partial)
      throw new Refusal(
        'the file has syntax errors or a missing import, so its labels cannot be trusted',
      );
  }

  /** The result of `write`, or nothing if it refuses. */
  attempt<T>(what: string, write: () => T): T[] {
    try {
      return [write()];
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const message = `${what} is not exported: ${error.message}.`;
      if (error instanceof Unsuited && !this.options.paths) this.notes.add(message);
      else this.refusals.push(message);
      return [];
    }
  }

  /** Calls `write` for each sound path, from each of its ingresses. */
  policies<T>(write: (walk: Walk) => T): T[] {
    const { paths = this.network.paths.filter(path => path.kind === 'path'), ingress: only } =
      this.options;
    return paths.flatMap(path => {
      const ingresses = path.ingresses
        .map(({ value }) => value)
        .filter(ingress => !only || ingress === only);
      if (only && ingresses.length === 0) return [];
      return this.attempt(`The ${path.kind} ${path.name}`, () => {
        if (path.kind === 'packet') throw new Refusal('a packet is no policy');
        this.requireSound(path.extent);
        return ingresses.flatMap(ingress =>
          this.attempt(`The path ${path.name} from ${ingress.name}`, () =>
            write(this.soundWalk(path, ingress)),
          ),
        );
      }).flat();
    });
  }

  private soundWalk(path: Path, ingress: Node): Walk {
    const walk = this.checked.engine.walk(path, ingress);
    const { unresolved, labels } = walk.plan;
    const provisional = labels.find(isProvisional);
    if (unresolved) throw new Refusal(stackFaultText(unresolved));
    if (provisional)
      throw new Refusal(
        `it holds the provisional label ${labelText(provisional)}. State an adj-sid for that link`,
      );
    if (walk.start.hops.length === 0) throw new Unsuited('it ends at its ingress');
    return walk;
  }
}

/** Refuses a second policy for the same traffic, which would replace the first on the device. */
export class Claims {
  private readonly holders = new Map<string, Path>();

  claim({ plan: { path, ingress } }: Walk, ...traffic: unknown[]): void {
    const key = JSON.stringify([ingress.id, ...traffic]);
    const holder = this.holders.get(key);
    if (holder)
      throw new Refusal(
        `the path ${holder.name} already steers the same traffic there. Choose one with --path`,
      );
    this.holders.set(key, path);
  }
}
