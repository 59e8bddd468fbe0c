/**
 * Two interfaces are neighbours if each address lies in the other's subnet, even where their masks
 * differ.
 */
import { groupBy, unique } from '../../../model/collections.js';
import { addressBits, addressValue, type IpPrefix } from '../../../model/ip.js';
import type { Facts } from '../facts.js';
import { areOfOneRouter, connectPlugs, type Plug } from './plugs.js';

export interface NumberedPlug extends Plug {
  address: IpPrefix;
}

type Subnet = [NumberedPlug, ...NumberedPlug[]];

export function wireBySubnet(facts: Facts, plugs: readonly NumberedPlug[]): void {
  const subnets = groupBy(plugs, ({ address }) => subnetKey(address, address.length));
  const lengths = unique(plugs.map(({ address }) => address.length)).sort((a, b) => b - a);
  const lonely = [...subnets.values()].filter(areOfOneRouter).flat();
  const moved = new Set<Plug>();
  for (const plug of lonely) {
    const narrower = narrowerSubnet(plug, subnets, lengths);
    if (!narrower) continue;
    const message =
      `The mask of ${plug.port.name} differs from its neighbour's on ` +
      `${narrower[0].router.name}. The link is assumed to be up.`;
    facts.warn(plug.port.origin, message, plug.router);
    // A copy, so that it is taken out of its own subnet alone.
    narrower.push({ ...plug });
    moved.add(plug);
  }

  for (const subnet of subnets.values()) {
    const staying = subnet.filter(plug => !moved.has(plug));
    connectPlugs(facts, staying);
  }
}

function subnetKey({ family, address }: IpPrefix, length: number): string {
  const network = addressValue(address) >> BigInt(addressBits(family) - length);
  return `${family} ${length} ${network.toString()}`;
}

/** The narrowest subnet of another router that holds the plug's address. `lengths` descend. */
function narrowerSubnet(
  { address, router }: NumberedPlug,
  subnets: ReadonlyMap<string, Subnet>,
  lengths: readonly number[],
): Subnet | undefined {
  return lengths
    .filter(length => length > address.length && length <= addressBits(address.family))
    .map(length => subnets.get(subnetKey(address, length)))
    .find(subnet => subnet && subnet[0].router !== router);
}
