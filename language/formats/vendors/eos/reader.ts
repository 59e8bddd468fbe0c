/** EOS's dialect of the IOS-like syntax. */
import { IGP_PROTOCOLS, protocolIn } from '../../import/config/device.js';
import type {
  InterfaceScope,
  IosDialect,
  IosReading,
  ProcessScope,
} from '../../import/ios-like/dialect.js';
import { readPrefixSid, readSidForPrefix } from '../../import/ios-like/values.js';
import { LEFT_OUT } from '../../import/left-out.js';
import { rule, type Rule } from '../../import/rules.js';
import { rangeFromSize } from '../../import/values.js';
import { EOS_DEFAULTS } from './defaults.js';

const GLOBAL_RULES: Rule<IosReading>[] = [
  rule(
    /^mpls label range (?<protocol>isis|ospf)-sr (?<base>\d+) (?<size>\d+)/,
    ({ device }, captures) => {
      device[protocolIn(captures)].srgb = rangeFromSize(captures);
    },
  ),
  rule(/^mpls label range srlb (?<base>\d+) (?<size>\d+)/, ({ device }, captures) => {
    device.srlb = rangeFromSize(captures);
  }),
];

const INTERFACE_RULES: Rule<InterfaceScope>[] = [
  rule(/^isis enable\b/, ({ port }) => {
    port.isis.enabled = true;
  }),
  rule(
    /^node-segment (?<family>ipv[46]) (?<form>index|label) (?<number>\d+)(?<options>.*)/,
    ({ reading, port }, captures, origin) => {
      const sid = readPrefixSid(reading.device, captures, origin);
      if (sid) port.sids.set(captures.family ?? '', sid);
    },
  ),
  rule(/^adjacency-segment ipv4 p2p (?:multiple )?label (?<label>\d+)\b/, ({ port }, { label }) => {
    for (const protocol of IGP_PROTOCOLS) port[protocol].adjSid = { label: Number(label) };
  }),
  rule(/^adjacency-segment .* (?:index|global)\b/, ({ reading }, _, origin) => {
    reading.device.warnOnce(origin, LEFT_OUT.lanAdjacency);
  }),
];

const PROCESS_RULES: Rule<ProcessScope>[] = [
  rule(/^segment-routing mpls (?<no>no )?shutdown$/, ({ process }, { no }) => {
    process.sr = no !== undefined;
  }),
  rule(
    /^segment-routing mpls prefix-segment (?<prefix>\S+) (?<form>index|absolute|label) (?<number>\d+)(?<options>.*)/,
    ({ reading: { device } }, captures, origin) => {
      const sid = readSidForPrefix(device, captures, origin);
      if (sid) device.sids.push({ ...sid, isNode: false });
    },
  ),
  rule(/\bproxy-node-segment /, ({ reading }, _, origin) => {
    reading.device.warnOnce(origin, LEFT_OUT.mapping);
  }),
];

export const EOS_READER: IosDialect = {
  kind: 'ios-dialect',
  defaults: EOS_DEFAULTS,
  sign: /^interface \S+ (?:isis enable|node-segment) |^service routing protocols model|^mpls label range (?:isis|ospf)-sr| segment-routing mpls (?:no shutdown|prefix-segment)|^router ospf \d+ max-lsa /,
  hint: /^interface Ethernet\d/,
  rules: { global: GLOBAL_RULES, interface: INTERFACE_RULES, process: PROCESS_RULES },
};
