/** From a device to facts, with its vendor's defaults. Each default that is taken is a warning. */
import type { Range } from '../../../model/block.js';
import type { Facts, Router } from '../facts.js';
import { addAttachments } from './device-attachments.js';
import { addPrefixes } from './device-prefixes.js';
import { IGP_PROTOCOLS, type Device } from './device.js';
import { runningIgp, type RunningIgp } from './running-igp.js';

const PROTOCOL_NAME = { isis: 'IS-IS', ospf: 'OSPF' };

/** Undefined if the device runs no IGP. */
export function addDevice(facts: Facts, name: string, device: Device): Router | undefined {
  const igp = runningIgp(device);
  if (!igp) return undefined;
  const { process, origin } = igp;
  const router = facts.addRouter(name, 'config', origin);
  warnOfOtherProcesses(facts, router, igp);
  for (const [message, place] of device.warnings) facts.warn(place, message, router);

  const srlb = process.srlb ?? device.srlb;
  router.sr = process.sr;
  router.overload = process.overload;
  router.msd = device.msd;
  router.srlb = srlb && [srlb];
  if (process.sr) router.srgb = [srgbOf(facts, router, igp)];
  addPrefixes(facts, router, igp);
  addAttachments(facts, router, igp);
  return router;
}

function warnOfOtherProcesses(facts: Facts, router: Router, igp: RunningIgp): void {
  const name = PROTOCOL_NAME[igp.protocol];
  for (const other of IGP_PROTOCOLS) {
    const { origin } = igp.device[other];
    if (!origin || other === igp.protocol) continue;
    facts.warn(origin, `It runs ${PROTOCOL_NAME[other]} too. Only ${name} is read.`, router);
  }
  const instances = igp.process.instances.size;
  if (instances > 1) {
    facts.warn(igp.origin, `Its ${instances} ${name} instances are flattened into one.`, router);
  }
}

function srgbOf(facts: Facts, router: Router, { device, process, origin }: RunningIgp): Range {
  const stated = process.srgb ?? device.srgb;
  if (stated) return stated;

  const { platform, srgb, srgbWarning } = device.defaults;
  const warning =
    srgbWarning ??
    `It states no SRGB, so the default of ${platform}, ${srgb.join('-')}, is assumed.`;
  facts.warn(origin, warning, router);
  return srgb;
}
