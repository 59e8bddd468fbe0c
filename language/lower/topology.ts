/** Nodes, groups, sets, LANs and links, in two passes, as declarations come in any order. */
import type { Named } from '../model/topology.js';
import type { Name } from '../syntax/tree.js';
import { declareAlgorithms, lowerAlgorithm } from './algorithms.js';
import { lowerAreas } from './areas.js';
import { ofTypes, reportRedeclared, type Placed, type PlacedOf } from './declarations.js';
import type { Defaults } from './defaults.js';
import { addGroup, addSet, lowerGroup, lowerSet } from './groups.js';
import { addLink, LinkLowering, lowerLan } from './links.js';
import type { Lowering } from './lowering.js';
import { addNode, lowerNode } from './nodes.js';

type Naming = PlacedOf<'NodeDecl' | 'AnycastDecl' | 'SetDecl' | 'LanDecl'>;

/** Reads the body of a declaration, once every name is known. */
type BodyReader = () => void;

export function lowerTopology(
  context: Lowering,
  declarations: readonly Placed[],
  defaults: Defaults,
): void {
  const bodyReaders = new Map<Placed, BodyReader>();
  for (const placed of ofTypes(declarations, ['NodeDecl', 'AnycastDecl', 'SetDecl', 'LanDecl'])) {
    context.enter(placed);
    const { name } = placed.declaration;
    const first = context.network.names.get(name.value);
    if (first) reportRedeclared(context, name, first);
    else bodyReaders.set(placed, declare(context, placed, defaults));
  }

  // Areas and algorithms name sets, and the other bodies name them.
  for (const placed of ofTypes(declarations, ['SetDecl'])) {
    context.enter(placed);
    bodyReaders.get(placed)?.();
    bodyReaders.delete(placed);
  }
  lowerAreas(context, ofTypes(declarations, ['AreaDecl']));
  const algorithms = declareAlgorithms(context, ofTypes(declarations, ['AlgoDecl']));

  const links = new LinkLowering(context, defaults.metric);
  for (const placed of declarations) {
    context.enter(placed);
    const { declaration } = placed;
    if (declaration.$type === 'LinkDecl') links.lower(declaration);
    else bodyReaders.get(placed)?.();
  }
  for (const [algorithm, placed] of algorithms) lowerAlgorithm(context, algorithm, placed);
}

/** Adds a node, group, set or LAN to the network, as yet without its settings. */
function declare(context: Lowering, placed: Naming, defaults: Defaults): BodyReader {
  const { declaration } = placed;
  const declared = context.declared(declaration.name, declaration);
  const damaged = placed.damage !== undefined;
  switch (declaration.$type) {
    case 'NodeDecl': {
      const node = addNode(context.network, declared, { damaged, defaults });
      giveName(context, declaration.name, node);
      return () => {
        lowerNode(context, node, declaration);
      };
    }
    case 'AnycastDecl': {
      const group = addGroup(context.network, declared, { damaged });
      giveName(context, declaration.name, group);
      return () => {
        lowerGroup(context, group, declaration);
      };
    }
    case 'SetDecl': {
      const set = addSet(context.network, declared);
      giveName(context, declaration.name, set);
      return () => {
        lowerSet(context, set, declaration);
      };
    }
    case 'LanDecl': {
      const lan = addLink(context.network, 'lan', declared);
      giveName(context, declaration.name, lan);
      return () => {
        lowerLan(context, lan, declaration, defaults.metric);
      };
    }
  }
}

function giveName(context: Lowering, name: Name, named: Named): void {
  context.network.names.set(name.value, named);
  context.declare(name, named);
}
