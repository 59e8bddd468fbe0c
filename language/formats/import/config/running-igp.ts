/** The one IGP of a device that the import reads. */
import type { Origin } from '../facts.js';
import {
  IGP_PROTOCOLS,
  type Device,
  type IgpProcess,
  type IgpProtocol,
  type Interface,
} from './device.js';

export interface RunningIgp {
  device: Device;
  protocol: IgpProtocol;
  process: IgpProcess;
  /** Where the process is first named. */
  origin: Origin;
  /** The interfaces that are up and in the IGP. */
  active: Interface[];
}

/** Of two IGPs it is the one with segment routing, and else IS-IS. */
export function runningIgp(device: Device): RunningIgp | undefined {
  const running = IGP_PROTOCOLS.filter(candidate => device[candidate].origin);
  const protocol = running.find(candidate => device[candidate].sr) ?? running[0];
  const origin = protocol && device[protocol].origin;
  if (!origin) return undefined;
  const active = [...device.interfaces.values()].filter(port => isActive(port, protocol));
  return { device, protocol, process: device[protocol], origin, active };
}

function isActive(port: Interface, protocol: IgpProtocol): boolean {
  const { enabled, disabled } = port[protocol];
  return enabled && !disabled && !port.shutdown && !port.inVrf;
}
