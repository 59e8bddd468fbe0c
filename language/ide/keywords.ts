/** A line of help for each keyword, and how it is written. A key may name the body or declaration that it holds in. */
type Help = readonly [usage: string, meaning: string];

const HELP: Record<string, Help> = {
  'import': [
    'import "FILE"',
    'Makes another file, by a path relative to this one, part of this network.',
  ],
  'network': [
    'network [NAME] { ... }',
    'Defaults for every node and link, and the anycast scheme.',
  ],
  'node': ['node NAME { ... }', 'A router or a host.'],
  'anycast': [
    'anycast NAME { ... }',
    'A group of nodes that share one prefix and SID. A packet goes to the nearest member.',
  ],
  'link': ['link A -- B [as NAME] { ... }', 'A point-to-point link.'],
  'lan': ['lan NAME { members ... }', 'A broadcast segment.'],
  'set': ['set NAME { members ... }', 'A name for several nodes, such as the ingresses of a path.'],
  'path': ['path NAME from NODE via SEGMENT, ...', 'A segment list to walk and check.'],
  'packet': [
    'packet NAME at NODE labels N, ...',
    'A captured label stack, top first, to walk from where it arrives.',
  ],

  'srgb': [
    'srgb LOW-HIGH, ...',
    'The block of global labels: a label is its start plus a SID index. The default is 16000-23999.',
  ],
  'srlb': ['srlb LOW-HIGH, ...', 'The block of local labels. It must not overlap the SRGB.'],
  'ca-srgb': [
    'ca-srgb LOW-HIGH, ...',
    'The Common Anycast SRGB. It gives the CAPSL, the label after an anycast segment, and must be the same everywhere.',
  ],
  'metric': ['metric N', 'The cost of the link, 1 to 16777215. The default is 10.'],
  'Advert metric': ['metric N', "The prefix's own cost, added to the path's. The default is 0."],
  'GroupMember metric': [
    'metric N',
    "The prefix's cost at this member. A higher one attracts less.",
  ],
  'LanMember metric': ['metric N', "This member's cost to each other member."],
  'msd': [
    'msd N',
    "The maximum SID depth: how many labels can be pushed. A link's overrides its node's.",
  ],
  'asn': ['asn N', 'The autonomous system number.'],
  'anycast-scheme': [
    'anycast-scheme index',
    'The scheme of draft -00: the bare index follows an anycast label, and every member has a V-LFIB.',
  ],
  'index': ['anycast-scheme index', 'The label after an anycast segment is the SID index itself.'],

  'loopback': [
    'loopback PREFIX [sid N] [FLAG]',
    "An address of the node. The first with a SID is what the node's name stands for in a path.",
  ],
  'prefix': ['prefix PREFIX [sid N] [FLAG]', 'Another prefix that the node advertises.'],
  'GroupPrefix prefix': [
    'prefix PREFIX sid N',
    'The prefix and the SID index that the members share.',
  ],
  'sid': [
    'sid INDEX',
    'A prefix-SID index. Each node adds it to the start of its own SRGB to get a label.',
  ],
  'Segment sid': ['sid INDEX', 'The segment of whichever prefix or group has this index.'],
  'label': ['label LABEL', "The SID as an absolute label in this node's SRGB."],
  'Service label': ['label LABEL', 'The local label that this node pops to deliver the packet.'],
  'php': ['php', 'The hop before this node pops the label. This is the default.'],
  'no-php': ['no-php', 'The label stays on until this node.'],
  'explicit-null': [
    'explicit-null',
    'The hop before this node swaps the label to 0, or 2 for IPv6.',
  ],
  'overload': ['overload', 'No shortest path runs through this node.'],
  'ip-only': [
    'ip-only',
    'The node routes IP and reads no labels. Labelled packets cross it in an MPLS-in-UDP tunnel.',
  ],
  'host': ['host', 'The node pushes labels as an ingress, but reads none and is no transit.'],
  'encap': [
    'encap udp|udp-dtls [ADDRESS]',
    'The node can end MPLS-in-UDP tunnels, at its loopback or at this address.',
  ],
  'udp': ['udp', 'MPLS-in-UDP, on port 6635.'],
  'udp-dtls': ['udp-dtls', 'MPLS-in-UDP with DTLS, on port 6636.'],
  'service': [
    'service NAME label LABEL',
    "A label, such as a VPN's, that this node pops to deliver the packet.",
  ],
  'PathService service': [
    'service NAME',
    'Puts the label of this service, of the node where the path ends, at the bottom of the stack.',
  ],

  'peer': ['peer NAME { asn N  peer-sid LABEL }', 'A BGP peer of this border router.'],
  'peer-set': [
    'peer-set NAME { peer-sid LABEL  members ... }',
    'One label that shares load over several peers.',
  ],
  'peer-sid': [
    'peer-sid LABEL',
    'The local label that sends a packet out by this peer, link or set.',
  ],
  'PeerLink link': [
    'link NAME { peer-sid LABEL }',
    'One of the links to a multi-hop peer, with its PeerAdj SID.',
  ],
  'local': ['local ADDRESS', "This router's address on the session or the link."],
  'remote': ['remote ADDRESS', "The peer's address on this link."],
  'address': ['address ADDRESS', "The peer's address on the session."],
  'DirectionBody address': [
    'address PREFIX',
    "This end's address on the link. Only exports use it.",
  ],
  'route': ['route PREFIX as-path ASN ...', 'A route that the peer advertises.'],
  'as-path': ['as-path ASN ...', "The route's AS path, nearest first."],
  'backup': [
    'backup PEER|ip-lookup|none',
    "What to do with this peer's packets while its links are down.",
  ],
  'ip-lookup': ['backup ip-lookup', 'Pop the label and route by IP.'],
  'none': ['backup none', 'Drop the packet.'],

  'members': ['members NAME, ...', 'The nodes, or the peers, that belong to it.'],
  'as': ['as NAME', 'Names the link, so that "on" can pick it among parallel ones.'],
  'no-mpls': [
    'no-mpls',
    'The link carries IP only. Labelled packets cross it in an MPLS-in-UDP tunnel.',
  ],
  'srlg': ['srlg NAME, ...', 'Shared risk link groups: links in one group fail together.'],
  'from': ['from NODE { ... }', 'Settings for the direction that leaves this end.'],
  'PathDecl from': [
    'from NODE, ...',
    'The ingress, where the labels are pushed. With several, or a set, the path is checked from each.',
  ],
  'adj-sid': [
    'adj-sid LABEL',
    'The adjacency label. With none, it is provisional and is shown as A->B.',
  ],
  'interface': ['interface NAME', "This end's interface. Only exports use it."],

  'via': [
    'via SEGMENT, ...',
    'The segments in order: a node, an anycast group, "sid N", or an adjacency or peering A -> B.',
  ],
  'on': ['on NAME', 'Picks one of several links, or a LAN.'],
  'ipv4': ['NODE ipv4', "Picks the node's IPv4 SID."],
  'ipv6': ['NODE ipv6', "Picks the node's IPv6 SID."],
  'destination': [
    'destination PREFIX',
    "The traffic that the path steers. It is checked against the peers' routes.",
  ],
  'route-target': [
    'route-target ASN:N',
    "Exports the policy as a VPN route, for the ingress's VRF with this target.",
  ],
  'route-distinguisher': [
    'route-distinguisher ASN:N',
    "The VPN route's distinguisher. The default is the route target.",
  ],
  'match': [
    'match FIELD VALUE, ...',
    'Exports a FlowSpec rule that steers only such packets. It needs a route-target.',
  ],
  'source': ['match source PREFIX', 'The source address.'],
  'protocol': ['match protocol tcp, ...', 'The IP protocol, by name or number.'],
  'source-port': ['match source-port N, LOW-HIGH', 'The TCP or UDP source port.'],
  'destination-port': ['match destination-port N, LOW-HIGH', 'The TCP or UDP destination port.'],
  'packet-length': ['match packet-length LOW-HIGH', "The IP packet's length."],
  'dscp': ['match dscp N, ...', 'The DSCP, 0 to 63.'],
  'icmp-type': ['match icmp-type N, ...', 'The ICMP type.'],
  'icmp-code': ['match icmp-code N, ...', 'The ICMP code.'],
  'tcp-flags': ['match tcp-flags syn, ...', 'Any of these TCP flags.'],
  'fragment': ['match fragment is-fragment, ...', 'Any of these fragment bits.'],
  'at': ['at NODE', 'The node at which the stack arrives.'],
  'labels': ['labels N, ...', 'The stack, top first.'],

  'expect': [
    'expect ...',
    'Something that must hold for this walk. If it does not, that is an error.',
  ],
  'stack': ['expect stack N, ...', 'Every stack that leaves the ingress is this one.'],
  'visits': ['expect visits X, ...', 'Every route crosses each of these nodes, groups or links.'],
  'avoids': ['expect avoids X, ...', 'No route crosses any of these nodes, groups or links.'],
  'survives': [
    'expect survives X, ...',
    'With all of these failed at once, every branch is delivered.',
  ],
  'exits': ['expect exits PEER, ...', 'Every route leaves by one of these peers.'],
  'any': ['any link|srlg|node', 'Tries each single failure of that kind.'],
  'Expect link': ['any link', 'Each single link, peering link or LAN.'],
  'Expect srlg': ['any srlg', 'Each SRLG.'],
  'Expect node': ['any node', 'Each node but the ingress and those that the segments name.'],
  'Element srlg': ['srlg NAME', 'Every link in this SRLG.'],
  'during': ['during repair', 'Judges the first 50 ms, when only TI-LFA and peering backups help.'],
  'repair': [
    'during repair',
    'The tables are still those of the intact network, and only the nodes next to the failure react.',
  ],
};

/** `owners` are the types of the syntax nodes around the keyword, innermost first. */
export function keywordHelp(keyword: string, owners: readonly string[]): Help | undefined {
  const key = [...owners.slice(0, 2).map(owner => `${owner} ${keyword}`), keyword].find(candidate =>
    Object.hasOwn(HELP, candidate),
  );
  return key === undefined ? undefined : HELP[key];
}
