/** The prefixes that a device advertises: its loopbacks, and whatever has a SID. */
import type { IpPrefix } from '../../../model/ip.js';
import { isHostPrefix } from '../../addresses.js';
import type { Facts, PrefixFact, Router } from '../facts.js';
import { ANY_LEVEL, type ConfiguredSid, type Interface, type SidForPrefix } from './device.js';
import type { RunningIgp } from './running-igp.js';

export function addPrefixes(facts: Facts, router: Router, igp: RunningIgp): void {
  const prefixes = new Map<string, PrefixFact>();
  for (const port of igp.active) {
    if (!port.isLoopback) continue;
    for (const ip of port.addresses.filter(isHostPrefix)) {
      prefixes.set(ip.text, prefixFact(igp, ip, port));
    }
  }

  const holders = holdersByPrefix(igp.active);
  for (const sid of advertisedSids(facts, router, igp)) {
    const port = holders.get(sid.ip.text);
    if (!port) {
      const message =
        `${sid.ip.text} has a SID but is on no interface in the IGP. ` +
        'It is assumed to be advertised all the same.';
      facts.warn(sid.origin, message, router);
    }
    prefixes.set(sid.ip.text, prefixFact(igp, sid.ip, port, sid));
  }
  router.prefixes = [...prefixes.values()];
}

function holdersByPrefix(ports: readonly Interface[]): Map<string, Interface> {
  const holders = new Map<string, Interface>();
  for (const port of ports) {
    for (const ip of port.addresses) holders.set(ip.text, port);
  }
  return holders;
}

function advertisedSids(facts: Facts, router: Router, igp: RunningIgp): SidForPrefix[] {
  const sids = [...igp.device.sids, ...interfaceSids(facts, router, igp)];
  if (router.sr) return sids;
  if (sids[0]) {
    const message = 'Its SIDs are left out, as segment routing is not switched on.';
    facts.warn(sids[0].origin, message, router);
  }
  return [];
}

function interfaceSids(facts: Facts, router: Router, igp: RunningIgp): SidForPrefix[] {
  const sids: SidForPrefix[] = [];
  for (const port of igp.device.interfaces.values()) {
    for (const [family, sid] of port.sids) {
      const isActive = igp.active.includes(port);
      const ip = port.addresses.find(address => address.family === family);
      if (isActive && ip && isHostPrefix(ip)) {
        sids.push({ ...sid, ip });
        continue;
      }
      const reason = isActive ? `has no ${family} host address` : 'is down or not in the IGP';
      facts.warn(sid.origin, `The SID on ${port.name} is left out, as that ${reason}.`, router);
    }
  }
  return sids;
}

function prefixFact(
  igp: RunningIgp,
  ip: IpPrefix,
  port: Interface | undefined,
  sid?: ConfiguredSid,
): PrefixFact {
  return {
    ip,
    sid: sid?.value,
    flag: sid?.flag ?? 'php',
    isNode: isHostPrefix(ip) && (port?.isLoopback ?? true) && (sid?.isNode ?? true),
    metric: port ? loopbackMetric(igp, port) : 0,
  };
}

/** What a loopback's prefix costs. It matters only between the members of an anycast group. */
function loopbackMetric({ device, protocol }: RunningIgp, port: Interface): number {
  const { metrics, passive } = port[protocol];
  const stated = metrics.get(2) ?? metrics.get(ANY_LEVEL) ?? metrics.get(1);
  if (stated !== undefined) return stated;

  const { isis, passiveIsis, ospf } = device.defaults.loopbackMetric;
  if (protocol === 'ospf') return ospf;
  return passive ? passiveIsis : isis;
}
