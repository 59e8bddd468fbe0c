/** Hands each statement of an IOS-like config to the rules for its place. */
import { Device, protocolIn } from '../config/device.js';
import { LEFT_OUT } from '../left-out.js';
import { applyRules, capturesOf, type Statement } from '../rules.js';
import type { IosDialect, IosReading, IosRules } from './dialect.js';
import { iosInterface } from './interface-names.js';
import { OspfAreas } from './ospf-areas.js';
import { PrefixSidMap } from './prefix-sid-map.js';
import { ProcessHeaders } from './process-headers.js';

const INTERFACE_STATEMENT = /^interface (?!preconfigure)(?<name>\S+) ?(?<setting>.*)/;
const PROCESS_STATEMENT = /^router (?<protocol>isis|ospf)\b ?(?<tag>[^ ]*)/;
const INTERFACE_IN_PROCESS =
  /^(?:area (?<area>\S+) )?interface (?<name>\S+) ?(?:address-family (?<family>ipv[46])(?: unicast)? ?)?(?<setting>.*)/;

export function readIosDevice(
  statements: readonly Statement[],
  dialect: IosDialect,
  rules: IosRules,
): Device {
  const device = new Device(dialect.defaults);
  const reading: IosReading = {
    device,
    dialect,
    rules,
    headers: new ProcessHeaders(statements, dialect),
    sidMap: new PrefixSidMap(device),
    areas: new OspfAreas(),
  };

  // Interfaces first: a process may name them in short, or by their addresses.
  for (const statement of statements) readInterface(reading, statement);
  for (const statement of statements) {
    readProcess(reading, statement);
    applyRules(rules.global, reading, statement.text, statement);
  }
  reading.sidMap.giveSids();
  for (const port of device.interfaces.values()) reading.areas.applyTo(port);
  return device;
}

function readInterface(reading: IosReading, statement: Statement): void {
  const { name, setting = '' } = capturesOf(INTERFACE_STATEMENT, statement.text) ?? {};
  if (name === undefined) return;
  const port = iosInterface(reading, name, statement);
  applyRules(reading.rules.interface, { reading, port }, setting, statement);
}

function readProcess(reading: IosReading, statement: Statement): void {
  const captures = capturesOf(PROCESS_STATEMENT, statement.text);
  if (!captures) return;
  const { device, headers, rules } = reading;
  const protocol = protocolIn(captures);
  const header = headers.irregularOf(statement) ?? `router ${protocol} ${captures.tag ?? ''}`;
  if (headers.isInVrf(header)) {
    device.warnOnce(statement, LEFT_OUT.vrf);
    return;
  }

  const process = device[protocol];
  process.origin ??= statement;
  process.instances.add(header);
  const rest = statement.text.slice(header.length + 1);
  const inner = capturesOf(INTERFACE_IN_PROCESS, rest);
  if (!inner) {
    applyRules(rules.process, { reading, protocol, process }, rest, statement);
    return;
  }

  const { area, name = '', family = 'ipv4', setting = '' } = inner;
  const port = iosInterface(reading, name, statement);
  const circuit = port[protocol];
  circuit.enable(area);
  applyRules(rules.circuit, { reading, port, circuit, family }, setting, statement);
}
