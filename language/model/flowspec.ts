/** The values that each FlowSpec component takes (RFC 8955, 4.2.2). */
export const MATCH_BOUNDS: Readonly<Record<string, number>> = {
  'source-port': 65535,
  'destination-port': 65535,
  'packet-length': 65535,
  'dscp': 63,
  'icmp-type': 255,
  'icmp-code': 255,
  'protocol': 255,
};

export const PROTOCOL_NUMBERS: Readonly<Record<string, number>> = {
  icmp: 1,
  tcp: 6,
  udp: 17,
  gre: 47,
  esp: 50,
  ah: 51,
  icmpv6: 58,
  sctp: 132,
};

export const MATCH_WORDS: Readonly<Record<string, readonly string[]>> = {
  'protocol': Object.keys(PROTOCOL_NUMBERS),
  'tcp-flags': ['fin', 'syn', 'rst', 'push', 'ack', 'urgent'],
  'fragment': ['dont-fragment', 'is-fragment', 'first-fragment', 'last-fragment'],
};
