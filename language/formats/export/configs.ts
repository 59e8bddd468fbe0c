/** One config for each router, and a containerlab lab of them. */
import type { Port } from '../../model/topology.js';
import { oneLine } from '../../model/words.js';
import { FRR_WRITER } from '../vendors/frr/writer.js';
import { STAMP, type Files } from './files.js';
import type { Job } from './job.js';
import type { Platform, RouterPlan } from './platform.js';
import { planRouters, safeNamer } from './router-plans.js';

function configText(platform: Platform, plan: RouterPlan): string {
  const { node, hostname } = plan;
  // An import reads these back.
  const names = [
    ...(hostname === node.name ? [] : [`node "${node.name}"`]),
    ...node.groups.map(({ prefix, name }) => `anycast ${prefix?.ip.text ?? ''} "${name}"`),
  ];
  const comments = [
    `${STAMP}, for ${platform.name}.`,
    ...names.map(name => `srtopo ${oneLine(name)}`),
  ];
  return [
    ...comments.map(comment => `${platform.commentMark} ${comment}`),
    ...platform.write(plan),
    '',
  ].join('\n');
}

export function configs(job: Job, platform: Platform): Files {
  return new Map(
    planRouters(job, platform).map(plan => [
      `${plan.hostname}.${platform.extension}`,
      configText(platform, plan),
    ]),
  );
}

const IMAGE = 'frrouting/frr:v8.4.1';

export function containerlab(job: Job): Files {
  const plans = planRouters(job, FRR_WRITER);
  if (plans.length === 0) return new Map();
  const ends = new Map<Port, string>(
    plans.flatMap(({ hostname, interfaces }) =>
      interfaces.map(({ port, name }) => [port, `${hostname}:${name}`]),
    ),
  );
  const safeName = safeNamer();
  for (const { hostname } of plans) safeName(hostname);
  const exec = (commands: string[]): string[] =>
    commands.length === 0
      ? []
      : ['      exec:', ...commands.map(command => `        - ${command}`)];
  const nodes = plans.flatMap(({ hostname, interfaces, srgb }) => [
    `    "${hostname}":`,
    '      binds:',
    '        - daemons:/etc/frr/daemons',
    `        - ${hostname}/frr.conf:/etc/frr/frr.conf`,
    ...(srgb ? ['      sysctls:', '        net.mpls.platform_labels: 1048575'] : []),
    ...exec(
      srgb
        ? ['lo', ...interfaces.map(({ name }) => name)].map(
            name => `sysctl -w net/mpls/conf/${name}/input=1`,
          )
        : [],
    ),
  ]);
  const links: string[][] = [];
  for (const link of job.network.links) {
    const present = link.ports.flatMap(port => ends.get(port) ?? []);
    if (present.length < 2) continue;
    if (link.kind === 'link') {
      links.push(present);
      continue;
    }
    // A LAN is a container that only bridges.
    const bridge = safeName(link.name ?? '');
    const legs = present.map((_, i) => `eth${i + 1}`);
    nodes.push(
      `    "${bridge}":`,
      ...exec([
        'ip link add br0 type bridge',
        ...legs.map(leg => `ip link set ${leg} master br0`),
        'ip link set br0 up',
      ]),
    );
    present.forEach((end, i) => links.push([end, `${bridge}:${legs[i] ?? ''}`]));
  }
  const name = safeNamer()(job.network.name ?? 'srtopo');
  const lab = [
    `# ${STAMP}. The host needs the kernel modules mpls_router and mpls_iptunnel.`,
    `name: "${name}"`,
    'topology:',
    '  defaults:',
    '    kind: linux',
    `    image: ${IMAGE}`,
    '  nodes:',
    ...nodes,
    `  links:${links.length > 0 ? '' : ' []'}`,
    ...links.map(pair => `    - endpoints: ${JSON.stringify(pair)}`),
    '',
  ];
  const daemons = [
    `# ${STAMP}.`,
    'isisd=yes',
    'pathd=yes',
    'vtysh_enable=yes',
    ...['zebra', 'isisd', 'pathd', 'staticd'].map(daemon => `${daemon}_options="-A 127.0.0.1"`),
    '',
  ];
  return new Map([
    [`${name}.clab.yml`, lab.join('\n')],
    ['daemons', daemons.join('\n')],
    ...plans.map((plan): [string, string] => [
      `${plan.hostname}/frr.conf`,
      configText(FRR_WRITER, plan),
    ]),
  ]);
}
