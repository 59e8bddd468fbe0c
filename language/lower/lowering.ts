/** What every step of the lowering shares: the network so far, where in the source it is, and what it has found. */
import {
  blockFault,
  FIRST_LABEL,
  LAST_LABEL,
  makeBlock,
  type Block,
  type Range,
} from '../model/block.js';
import { getOrAdd, groupBy } from '../model/collections.js';
import { replacement, type Code, type Finding, type Span } from '../model/finding.js';
import { parsePrefix, type IpPrefix } from '../model/ip.js';
import type { Mention, Target } from '../model/mention.js';
import type { Network } from '../model/network.js';
import {
  MAX_METRIC,
  type Declared,
  type Named,
  type Node,
  type Peer,
  type PeerSet,
  type Stated,
  type StatedBlock,
} from '../model/topology.js';
import { clip, nearest, spell } from '../model/words.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Address, Declaration, Located, Name, Num, Tree } from '../syntax/tree.js';

export interface Placed<D = Declaration> {
  readonly declaration: D;
  readonly file: string;
  readonly offset: number;
  readonly damage: 'head' | 'body' | undefined;
}

export const BOUNDS = {
  metric: ['A link metric', 1, MAX_METRIC],
  // MAX_PATH_METRIC of RFC 5305, 4.
  prefixMetric: ['A prefix metric', 0, 0xfe000000],
  localLabel: ['A local label', FIRST_LABEL, LAST_LABEL],
  label: ['A label', 0, LAST_LABEL],
  msd: ['An MSD', 0, 255],
  asn: ['An AS number', 1, 0xffffffff],
} as const;

export const KIND_WORD: Record<Target['kind'], string> = {
  'node': 'node',
  'group': 'anycast group',
  'set': 'set',
  'lan': 'LAN',
  'link': 'link',
  'path': 'path',
  'packet': 'packet',
  'service': 'service',
  'peer': 'peer',
  'peer-set': 'peer set',
  'peer-link': 'peering link',
  'srlg': 'SRLG',
};

const REPEATABLE: Record<string, readonly string[]> = {
  NodeBody: ['loopback', 'prefix', 'service', 'peer', 'peer-set'],
  PeerBody: ['route', 'link'],
  LinkBody: ['from'],
  DirectionBody: ['address'],
  PathBody: ['expect', 'match'],
  PacketBody: ['expect'],
};

export const isRepeatable = (body: string, key: string): boolean =>
  REPEATABLE[body]?.includes(key) ?? false;

/** Each search reads every name, so only the first unknown names get a suggestion in their message. */
const SUGGESTIONS = 50;

export class Lowering {
  readonly findings: Finding[] = [];
  readonly mentions: Mention[] = [];
  private place: Pick<Placed, 'file' | 'offset'> = { file: '', offset: 0 };
  private suggestionsLeft = SUGGESTIONS;
  private readonly blocks = new Map<string, Block>();
  private peerings: Map<string, (Peer | PeerSet)[]> | undefined;
  private wireNames: Set<string | undefined> | undefined;

  constructor(readonly network: Network) {}

  /** Spans count from this place until the next call. */
  enter(place: Pick<Placed, 'file' | 'offset'>): void {
    this.place = place;
  }

  span(first: Located, last: Located = first): Span {
    return {
      file: this.place.file,
      start: this.place.offset + first.start,
      end: this.place.offset + last.end,
    };
  }

  declared(name: Name, whole: Located): Declared {
    return { name: name.value, span: this.span(name), extent: this.span(whole) };
  }

  report(code: Code, at: Located, message: string): void {
    this.findings.push({ code, span: this.span(at), message });
  }

  clash(code: Code, span: Span, message: string, first: Span): void {
    this.findings.push({
      code,
      span,
      message,
      related: [{ span: first, message: 'The first one, which counts' }],
    });
  }

  mention(name: Name, target: Target, declares = false): void {
    this.mentions.push({ span: this.span(name), target, declares });
  }

  /** The settings that count: of each key that is not repeatable, the first. `seen` lets several bodies act as one. */
  settings<S extends Located & { key: string }>(
    body: { $type: string; settings: readonly S[] } | undefined,
    seen?: Map<string, Span>,
  ): readonly S[] {
    if (!body || (body.settings.length < 2 && !seen)) return body?.settings ?? [];
    const firsts = seen ?? new Map<string, Span>();
    return body.settings.filter(setting => {
      if (isRepeatable(body.$type, setting.key)) return true;
      const span = this.span({ start: setting.start, end: setting.start + setting.key.length });
      const first = firsts.get(setting.key);
      if (first)
        this.clash(
          'duplicate-setting',
          span,
          `"${setting.key}" is already given, and the first one counts.`,
          first,
        );
      else firsts.set(setting.key, span);
      return !first;
    });
  }

  /** The items whose name has not come before in the list. */
  distinct<T>(items: readonly T[], nameOf: (item: T) => Name): T[] {
    const firsts = new Map<string, Name>();
    return items.filter(item => {
      const name = nameOf(item);
      const first = getOrAdd(firsts, name.value, () => name);
      if (first !== name)
        this.clash(
          'duplicate-name',
          this.span(name),
          `${name.value} is already in this list.`,
          this.span(first),
        );
      return first === name;
    });
  }

  number(
    num: Num | undefined,
    [what, low, high]: readonly [string, number, number],
  ): Stated<number> | undefined {
    if (!num) return undefined;
    if (num.value >= low && num.value <= high) return { value: num.value, span: this.span(num) };
    this.report(
      'out-of-range',
      num,
      `${what} must be ${low} to ${high}${Number.isSafeInteger(num.value) ? `, not ${num.value}` : ''}.`,
    );
    return undefined;
  }

  prefix(address: Address): IpPrefix | undefined {
    const parsed = parsePrefix(address.value);
    if (typeof parsed !== 'string') return parsed;
    this.report(
      'invalid-prefix',
      address,
      `${clip(address.value, 60)} is not a valid prefix: ${parsed}.`,
    );
    return undefined;
  }

  block(setting: Tree<ast.BlockSetting>): StatedBlock {
    const ranges = setting.ranges.map(({ low, high }): Range => [low.value, high.value]);
    const span = this.span(setting.ranges[0] ?? setting, setting);
    const fault = blockFault(ranges);
    if (fault)
      this.findings.push({
        code: 'invalid-block',
        span,
        message: `This ${setting.key.toUpperCase()} is invalid: ${fault}. It gives no labels.`,
      });
    return {
      value: fault ? undefined : getOrAdd(this.blocks, ranges.join(), () => makeBlock(ranges)),
      span,
      setting: this.span(setting),
    };
  }

  node(name: Name): Node | undefined {
    return this.resolve(name, 'node');
  }

  resolve<K extends Named['kind']>(name: Name, ...kinds: K[]): (Named & { kind: K }) | undefined {
    const fits = (named: Named): named is Named & { kind: K } =>
      (kinds as string[]).includes(named.kind);
    const named = this.network.names.get(name.value);
    if (named) this.mention(name, named);
    if (named && fits(named)) return named;
    const wanted = kinds.map(kind => KIND_WORD[kind]).join(' or ');
    if (named)
      this.report(
        'unknown-name',
        name,
        `There is no ${wanted} named ${name.value}: that is the name of ${named.kind === 'group' ? 'an' : 'a'} ${KIND_WORD[named.kind]}.`,
      );
    else
      this.unknown(name, `There is no ${wanted} named ${name.value}.`, () =>
        [...this.network.names].filter(([, other]) => fits(other)).map(([key]) => key),
      );
    return undefined;
  }

  /** Of any node. Only for paths and queries, which are read once every node and link has been. */
  peeringsNamed({ value }: Name): readonly (Peer | PeerSet)[] {
    this.peerings ??= groupBy(
      this.network.nodes.flatMap(node => [...node.peers, ...node.peerSets]),
      peering => peering.name,
    );
    return this.peerings.get(value) ?? [];
  }

  /** Likewise only for paths and queries. */
  isWireName({ value }: Name): boolean {
    const { links, nodes } = this.network;
    this.wireNames ??= new Set(
      [...links, ...nodes.flatMap(node => node.peers.flatMap(peer => peer.links))].map(
        wire => wire.name,
      ),
    );
    return this.wireNames.has(value);
  }

  unknown(name: Name, message: string, candidates: () => Iterable<string>): void {
    this.findings.push(
      unknownName(
        { value: name.value, span: this.span(name) },
        message,
        candidates,
        this.suggestionsLeft-- > 0,
      ),
    );
  }
}

function unknownName(
  { value, span }: Stated<string>,
  message: string,
  candidates: () => Iterable<string>,
  suggestNow: boolean,
): Finding {
  const guess = (): string[] =>
    [nearest(value, candidates())].filter(name => name !== undefined).map(spell);
  return {
    code: 'unknown-name',
    span,
    message:
      message +
      (suggestNow
        ? guess()
            .map(name => ` Did you mean ${name}?`)
            .join('')
        : ''),
    fixes: () => guess().map(name => replacement(`Change to ${name}`, span, name)),
  };
}
