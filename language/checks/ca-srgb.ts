/** `ca-srgb-mismatch`: the CA-SRGB must be the same on every device (anycast draft, 3.1.1). */
import { fateIn, memberFates } from '../explain/labels.js';
import { labelAt, sameBlock, type Block } from '../model/block.js';
import { firstFew, getOrAdd, groupBy } from '../model/collections.js';
import { relatedTo, type Finding, type Fix } from '../model/finding.js';
import type { Path, Segment } from '../model/path.js';
import { hasIndex, isAnycast, ownersOf, type LabelledPrefix } from '../model/prefixes.js';
import { isSr, type Node, type Prefix, type StatedBlock } from '../model/topology.js';
import type { Engine } from '../routing/engine.js';
import { tableAfter } from '../routing/entries.js';
import { capsl } from '../routing/label.js';

/** A prefix segment after an anycast one: where a CAPSL is pushed and read. */
interface Use {
  anycast: Prefix;
  prefix: LabelledPrefix;
  path: Path;
  segment: Segment;
}

function usesIn(path: Path): Use[] {
  return path.segments.flatMap((segment, i) => {
    const before = path.segments[i - 1];
    const anycast =
      before?.kind === 'prefix' && before.prefix && isAnycast(before.prefix)
        ? before.prefix
        : undefined;
    return anycast && segment.kind === 'prefix' && hasIndex(segment.prefix)
      ? [{ anycast, prefix: segment.prefix, path, segment }]
      : [];
  });
}

export function* checkCaSrgbs(engine: Engine): Generator<Finding> {
  const { network } = engine;
  const domain = network.caSrgb;
  const wanted = domain?.value;
  if (!wanted) return;
  const strays = network.nodes.filter(
    node =>
      isSr(node) &&
      node.caSrgb &&
      !sameBlock(node.caSrgb, wanted) &&
      !(node.damaged && !node.stated['ca-srgb']),
  );
  if (strays.length === 0) return;
  const uses = network.paths.flatMap(usesIn);
  const byAnycast = groupBy(uses, use => use.anycast);
  const byIngress = groupBy(
    uses.flatMap(use => use.path.ingresses.map(({ value }) => ({ ...use, ingress: value }))),
    use => use.ingress,
  );
  const shiftedByBlock = new Map<string, LabelledPrefix[]>();

  for (const node of strays) {
    const own = node.caSrgb as Block;
    const shifted = (prefix: LabelledPrefix): boolean =>
      labelAt(wanted, prefix.index) !== undefined &&
      labelAt(wanted, prefix.index) !== labelAt(own, prefix.index);
    const samples = getOrAdd(shiftedByBlock, own.key, () => firstFew(engine.prefixes, 20, shifted));
    const read = node.groups
      .flatMap(({ prefix }) => (prefix && byAnycast.get(prefix)) ?? [])
      .filter(use => shifted(use.prefix));
    const pushed = (byIngress.get(node) ?? []).filter(use => shifted(use.prefix));
    const stated = node.stated['ca-srgb'];
    const opening = stated
      ? `${node.name}'s CA-SRGB is ${own.text}`
      : `${node.name} states no CA-SRGB, so its SRGB ${own.text} serves as one`;
    const damage = [
      asReader(engine, node, read[0], samples),
      pushed[0] || node.groups.length === 0
        ? asIngress(engine, node, pushed[0], samples)
        : undefined,
    ].filter(sentence => sentence !== undefined);
    yield {
      code: 'ca-srgb-mismatch',
      span: stated?.span ?? node.span,
      message: `${opening}, but the domain's is ${wanted.text}. ${damage.join(' ') || 'No CAPSL in use differs yet, but the next one may.'}`,
      related: [
        { span: domain.span, message: `The domain's CA-SRGB, ${wanted.text}` },
        ...relatedTo(node.groups, group => ({
          span: group.span,
          message: `${node.name} is a member of ${group.name}`,
        })),
        ...relatedTo([...read, ...pushed], use => ({
          span: use.segment.span,
          message: `The path ${use.path.name} depends on this CAPSL`,
        })),
      ],
      fixes: (): Fix[] => [useDomainBlock(node, domain)],
    };
  }
}

/** What a member does with a right CAPSL, beside what the other members do. */
function asReader(
  { network }: Engine,
  node: Node,
  use: Use | undefined,
  samples: readonly LabelledPrefix[],
): string | undefined {
  const anycast = use?.anycast ?? node.groups[0]?.prefix;
  const prefix = use?.prefix ?? samples.find(sample => !sample.owners.has(node));
  const label = prefix && capsl(network.caSrgb?.value, prefix);
  if (!anycast || !label) return undefined;
  const own = fateIn(network, node, tableAfter(node, anycast), {
    label,
    called: `CAPSL ${label.value} (${prefix.name})`,
  });
  const others = [...anycast.owners.keys()].filter(member => member !== node);
  return `${node.name} ${own}. ${memberFates(network, anycast, others, label)}`.trim();
}

/** What the members do with the CAPSL that this node pushes. */
function asIngress(
  { network }: Engine,
  node: Node,
  use: Use | undefined,
  samples: readonly LabelledPrefix[],
): string | undefined {
  const anycast = use?.anycast ?? network.groups[0]?.prefix;
  const prefix =
    use?.prefix ?? samples.find(sample => sample !== anycast && !sample.owners.has(node));
  if (!anycast || !prefix) return undefined;
  const label = capsl(node.caSrgb, prefix);
  const where = `for ${prefix.name} after ${anycast.name}, where the domain's is ${String(labelAt(network.caSrgb?.value, prefix.index))}.`;
  if (!label) return `As an ingress, ${node.name} has no CAPSL ${where}`;
  return `As an ingress, ${node.name} pushes CAPSL ${label.value} ${where} ${memberFates(network, anycast, ownersOf(anycast), label)}`;
}

function useDomainBlock(node: Node, domain: StatedBlock): Fix {
  const text = domain.value?.text ?? '';
  const stated = node.stated['ca-srgb'];
  return {
    title: `Use the domain's CA-SRGB, ${text}`,
    edits: [
      stated
        ? { span: stated.span, text }
        : { span: node.extent, text: `ca-srgb ${text}`, style: 'add-setting' },
    ],
  };
}
