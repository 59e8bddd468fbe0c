import { expect, test } from 'vitest';
import { codes, expectFindings } from '../../support/lab.js';

test.each([
  ['unknown-name', 'node Paris\nnode B\nlink B -- «Pairs»', 'Did you mean Paris?'],
  ['unknown-name', 'node A\nset S { members A }\nlink A -- «S»', 'that is the name of a set'],
  ['duplicate-name', 'node A\nlan «A»', 'already declared'],
  ['duplicate-name', 'node A\nnode B\nlink A -- B as x\nlink B -- A as «x»', 'already joins'],
  ['duplicate-name', 'node A\nset S { members A, «A» }', 'already in this list'],
  ['duplicate-setting', 'network { msd 3 }\nnetwork { «msd» 4 }', 'first one counts'],
  [
    'duplicate-setting',
    'node A { ca-srgb 100-199 }\nnetwork { «anycast-scheme index» }',
    'two schemes',
  ],
  ['missing-setting', 'anycast «G» { prefix 10.0.0.1 sid 1 }', 'members'],
  ['import-not-found', 'import «"gone.srtopo"»', 'no such file'],
  ['invalid-prefix', 'node A { loopback «10.0.0.1/33» }', '0 to 32'],
  ['out-of-range', 'node A\nnode B\nlink A -- B { metric «16777216» }', '1 to 16777215'],
  ['out-of-range', 'node A { service s label «15» }', '16 to 1048575'],
  ['invalid-link', 'node A\nlink «A -- A»', 'itself'],
  ['invalid-link', 'node A\nnode B\nnode C\nlink «A -- B» { from C { metric 1 } }', 'neither end'],
  ['repeated-link', 'node A\nnode B\nlink A -- B\nlink «B -- A»', 'both count'],
  ['invalid-block', 'node A { srgb «100-199, 199-300»  loopback 10.0.0.1 sid 1 }', 'overlap'],
  ['invalid-block', 'node A { srgb «15-99» }', 'reserved'],
  [
    'block-overlap',
    'network { srlb «15000-16000» }\nnode A\nnode B',
    'overlaps its SRGB 16000-23999',
  ],
  [
    'sid-out-of-range',
    'node A { loopback 10.0.0.1 sid «16004» }',
    'absolute label, which would be index 4',
  ],
  ['sid-out-of-range', 'node A { loopback 10.0.0.1 label «4» }', 'write "sid"'],
  [
    'srgb-too-small',
    'node A { srgb «100-109» }\nnode B { loopback 10.0.0.1 sid 10 }',
    'index 10 (B)',
  ],
  [
    'sid-conflict',
    'node A { loopback ::1 sid «5» }\nnode B { loopback 10.0.0.9 sid 5 }',
    'IPv4 beats IPv6',
  ],
  [
    'sid-conflict',
    'node A { loopback 10.0.0.1 sid «5» }\nnode B { prefix 10.9.0.0/16 sid 5 }',
    'shorter',
  ],
  [
    'sid-conflict',
    'node A { loopback 10.0.0.10 sid «5» }\nnode B { loopback 10.0.0.9 label 16005 }',
    'lower address',
  ],
  [
    'prefix-conflict',
    'node A { loopback 2001:db8::1 sid 1 }\nnode B { loopback 2001:DB8:0::1/128 sid «2» }',
    'already has index 1',
  ],
  [
    'undeclared-anycast',
    'node A { prefix 10.0.0.1 sid 1 }\nnode B { prefix 10.0.0.1 sid «1» }',
    'no anycast group',
  ],
  ['label-conflict', 'node A { service s label «16005» }', 'index 5'],
  [
    'label-conflict',
    'node A\nnode B\nlink A -- B { from A { adj-sid 900 } }\nnode C\nlink A -- C { from A { adj-sid «900» } }',
    'the adjacency to B',
  ],
  ['not-sr-capable', 'node A { host  loopback 10.0.0.1 sid «1» }', 'is a host'],
  [
    'not-sr-capable',
    'node A { ip-only }\nanycast G { prefix 10.0.0.1 sid 1  members «A» }',
    'IP-only',
  ],
  [
    'ca-srgb-too-small',
    'network { ca-srgb «100-109» }\nnode B { loopback 10.0.0.1 sid 10 }',
    'no CAPSL for index 10',
  ],
  [
    'ca-srgb-mismatch',
    'node A { ca-srgb 100-199 }\nnode «B»\nnode H { host }',
    'states no CA-SRGB, so its SRGB 16000-23999 serves as one',
  ],
  [
    'ca-srgb-mismatch',
    'node A { ca-srgb «100-199» }\nnode B { ca-srgb 200-299 }\nnode C { ca-srgb 200-249, 250-299 }',
    "the domain's is 200-299",
  ],
  [
    'anycast-srgb-mismatch',
    'node A\nnode B { srgb 100-199 }\nanycast «G» { prefix 10.0.0.1 sid 1  members A, B }',
    '16000-23999 on A and 100-199 on B',
  ],
  [
    'anycast-flag',
    'network { ca-srgb 100-199 }\nnode A\nanycast G { prefix 10.0.0.1 sid 1  members «A php» }',
    'V-LFIB',
  ],
])('%s: %j', (code, marked, message) => {
  expect(expectFindings(marked, code)[0]!.message).toContain(message);
});

test.each([
  'node A { srgb 16-1048575 }',
  'node A { srlb 15000-15999  loopback 10.0.0.1 sid 7999 }',
  'node A { prefix 10.1.0.0/24 }\nnode B { prefix 10.1.0.0/24 }',
  'node A\nnode B\nlink A -- B\nlink A -- B as second',
  'network { ca-srgb 16000-23999 }\nnode A\nanycast G { prefix 10.0.0.1 sid 1  members A php }',
  '',
])('silent on %j', text => {
  expect(codes(text)).toEqual([]);
});
