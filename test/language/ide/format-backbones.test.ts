import { expect, test } from 'vitest';
import { format } from '../../../language/ide/format/format.js';
import { SourceFile } from '../../../language/syntax/source-file.js';

const formatted = (text: string) => format(new SourceFile('a', text));

test.each([
  ['AREA Core{IGP OSPF MEMBERS A,B}', 'area Core { igp ospf  members A, B }'],
  ['area 49.0001{backbone 0;members A}', 'area 49.0001 { backbone 0  members A }'],
  ['area Area{Backbone Backbone}', 'area Area { backbone Backbone }'],
  ['LEAK 0->0.0.0.1', 'leak 0 -> 0.0.0.1'],
  ['leak A->B{ONLY NONE}', 'leak A -> B { only none }'],
  [
    'leak A->B{at X,Y only Z,10.0.0.0/8,2001:db8::/32 metric 5}',
    'leak A -> B { at X, Y  only Z, 10.0.0.0/8, 2001:db8::/32  metric 5 }',
  ],
  ['FLEX-ALGO 128{METRIC TE sid-offset 100}', 'flex-algo 128 { metric te  sid-offset 100 }'],
  [
    'flex-algo 129{\nexclude-any a,b\ninclude-any c\ninclude-all d\nexclude-srlg e}',
    'flex-algo 129 {\n  exclude-any a, b\n  include-any c\n  include-all d\n  exclude-srlg e\n}',
  ],
  [
    'link A--B{AREA NONE IPV6-ONLY ipv6-metric 5 te-metric 6}',
    'link A -- B { area none  ipv6-only  ipv6-metric 5  te-metric 6 }',
  ],
  [
    'link A--B{DELAY 2.5MS affinity Red,blue from A{delay 40us}}',
    'link A -- B { delay 2.5MS  affinity Red, blue  from A { delay 40us } }',
  ],
  ['lan L{area 0,1 delay 40 members A}', 'lan L { area 0, 1  delay 40  members A }'],
  [
    'node A{loopback 10.0.0.1 sid 1 metric 2 AREA 0,1 ALGO 128 SID 2 algo 129 label 16003}',
    'node A { loopback 10.0.0.1 sid 1 metric 2 area 0, 1 algo 128 sid 2 algo 129 label 16003 }',
  ],
  [
    'anycast G{prefix 10.0.0.9 sid 9 area X algo 128 sid 19 members A}',
    'anycast G { prefix 10.0.0.9 sid 9 area X algo 128 sid 19  members A }',
  ],
  [
    'path p from A via B ALGO 128,C IPV6 algo 129{expect avoids AFFINITY Red}',
    'path p from A via B algo 128, C ipv6 algo 129 { expect avoids affinity Red }',
  ],
  ['node A area X leak X->Y flex-algo 128', 'node A\narea X\nleak X -> Y\nflex-algo 128'],
  ['leak A->B{ // why\nonly X, // this\nY}', 'leak A -> B { // why\n  only X, // this\n    Y\n}'],
])('%j', (text, wanted) => {
  expect([formatted(text), formatted(wanted)]).toEqual([`${wanted}\n`, `${wanted}\n`]);
});
