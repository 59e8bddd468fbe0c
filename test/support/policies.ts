import { example } from './lab.js';

/** The peering example, with policies of every kind and of both families. */
export const everyPolicy = `${example('peering').replace('sid 64', 'sid 64  loopback 2001:db8::3 sid 164')}
path "odd; {name}" from A via C, C -> D { destination 10.1.0.0/16 }
path native6 from A via C ipv6, C -> E { destination 2001:db8:4:1::/64  route-target 192.0.2.1:7  route-distinguisher 70000:1 }
path flow6 from B via C, C -> F {
  destination 2001:db8:4::/48  route-target 64500:6
  match source 2001:db8:9::/48  match protocol udp, 6  match source-port 1000-2000, 53  match dscp 46
}
path flow4 from B via C, C -> F {
  destination 10.2.0.0/16  route-target 1:4
  match source 192.0.2.0/24  match protocol icmp, tcp  match icmp-type 3-4  match icmp-code 1  match tcp-flags syn, ack
  match packet-length 64-128  match dscp 10, 46  match fragment is-fragment, dont-fragment
}
path plain from B via C { destination 10.3.0.0/16 }
`;
