/** A router's interfaces, with names and labels that its platform takes. */
import { indexOf, makeBlock } from '../../../model/block.js';
import { defined, uniqueBy } from '../../../model/collections.js';
import { isSr, type Node, type Port } from '../../../model/topology.js';
import type { ConfigWriter } from './config-writer.js';
import type { ConfigPlanning } from './planning.js';
import type { InterfacePlan } from './router-plan.js';

export function planInterfaces(planning: ConfigPlanning, node: Node): InterfacePlan[] {
  const { run, writer, hostnames, addresses, srlgs } = planning;
  const stated = usableNames(node, writer);
  const spare = spareNames(writer, stated.values());
  const plans: InterfacePlan[] = [];
  for (const port of node.ports) {
    if (port.interface !== undefined && !stated.has(port)) {
      run.notes.add(
        `Interface names that ${writer.platform} does not take, ` +
          'or that a node has twice, are made up.',
      );
    }
    const far = farNodeOf(port);
    plans.push({
      port,
      name: stated.get(port) ?? spare.next().value,
      addresses: addresses.get(port) ?? [],
      description: far ? `to ${hostnames.get(far) ?? ''}` : 'LAN',
      passive: facesHost(port),
      adjSid: adjSidOf(planning, port),
      srlgs: isSr(node) ? defined(port.link.srlgs.map(name => srlgs.get(name))) : [],
    });
  }
  return plans;
}

/** The stated names that the platform takes, each for the first port that has it. */
function usableNames({ ports }: Node, { interfaceName }: ConfigWriter): Map<Port, string> {
  const fitting = ports.filter(port => interfaceName.test(port.interface ?? ''));
  const firsts = uniqueBy(fitting, port => port.interface);
  return new Map(firsts.map(port => [port, port.interface ?? '']));
}

function* spareNames(writer: ConfigWriter, stated: Iterable<string>): Generator<string, never> {
  // A name with unit 0 takes up the name without it too.
  const taken = new Set(Array.from(stated, name => name.replace(/\.0$/, '')));
  for (let index = 0; ; index++) {
    const name = writer.newInterface(index);
    if (!taken.has(name)) yield name;
  }
}

/** Undefined on a LAN. */
function farNodeOf(port: Port): Node | undefined {
  if (port.link.kind !== 'link') return undefined;
  return port.link.ports.find(other => other !== port)?.node;
}

function facesHost(port: Port): boolean {
  return farNodeOf(port)?.role === 'host';
}

/**
 * A router is still right with a label of its own choice. Only a path that needs the stated one is
 * refused.
 */
function adjSidOf({ run, writer }: ConfigPlanning, port: Port): number | undefined {
  const { adjSid, node } = port;
  if (!adjSid || !isSr(node)) return undefined;
  const { platform, defaultSrlb } = writer;
  if (!defaultSrlb) {
    run.notes.add(`The adj-sids of ${node.name} are left out: ${platform} picks its own.`);
    return undefined;
  }
  if (facesHost(port)) {
    run.notes.add(
      `The adj-sids of ${node.name} towards hosts are left out: IS-IS has no adjacency there.`,
    );
    return undefined;
  }
  const srlb = node.srlb ?? makeBlock([defaultSrlb]);
  if (indexOf(srlb, adjSid.value) !== undefined) return adjSid.value;
  run.notes.add(
    `The adj-sids of ${node.name} outside its SRLB, ${srlb.text}, are left out: ` +
      `${platform} takes no others.`,
  );
  return undefined;
}
