/** An imported network as a `.srtopo` file, in an order that depends on names alone. */
import type { Range } from '../../model/block.js';
import { groupBy } from '../../model/collections.js';
import { DEFAULT_METRIC } from '../../model/topology.js';
import { freshName, oneLine, spell, wrap } from '../../model/words.js';
import { byName, type Imported, type ImportedGroup } from './assemble.js';
import type { Connection, End, PrefixFact, Router, Warning } from './facts.js';

const comment = (text: string): string[] => wrap(oneLine(text), 96).map(line => `// ${line}`);

/** Without its folder or line, so that the same inputs give the same text wherever they lie, and an added line changes no comment. */
const source = ({ file }: Warning): string => file.split(/[\\/]/).at(-1) ?? '';

/** A number that the language can read. One that was absurd in the input stays out of range, for the check to report. */
const figure = (value: number): string =>
  String(value > 0 ? Math.min(value, Number.MAX_SAFE_INTEGER) : 0);

const blockText = (ranges: readonly Range[]): string =>
  ranges.map(range => range.map(figure).join('-')).join(', ');
const flagText = ({ flag }: PrefixFact): string => (flag === 'php' ? '' : ` ${flag}`);

/** A keyword could be read as one where it starts a line. */
const listItem = (name: string): string => (/^[a-z-]+$/i.test(name) ? `"${name}"` : spell(name));

function members(items: readonly { name: string; rest: string }[]): string[] {
  const rows = [''];
  for (const { name, rest } of items) {
    const last = rows.pop() ?? '';
    rows.push(
      ...(last === ''
        ? [spell(name) + rest]
        : last.length + name.length + rest.length < 84
          ? [`${last}, ${spell(name)}${rest}`]
          : [`${last},`, listItem(name) + rest]),
    );
  }
  return rows.map((row, i) => (i === 0 ? `  members ${row}` : `    ${row}`));
}

function nodeLines(router: Router): string[] {
  const { name, sr, srgb, srlb, msd, overload, prefixes } = router;
  const settings = [
    !sr && 'ip-only',
    sr && srgb && `srgb ${blockText(srgb)}`,
    sr && srlb && `srlb ${blockText(srlb)}`,
    sr && msd !== undefined && `msd ${figure(msd)}`,
    overload && 'overload',
    ...prefixes.map(prefix => {
      const { ip, sid, isNode } = prefix;
      return `${isNode ? 'loopback' : 'prefix'} ${ip.text}${!sid ? '' : ('index' in sid ? ` sid ${figure(sid.index)}` : ` label ${figure(sid.label)}`) + flagText(prefix)}`;
    }),
  ].filter(setting => typeof setting === 'string');
  return settings.length > 1
    ? [`node ${spell(name)} {`, ...settings.map(setting => `  ${setting}`), '}']
    : [`node ${spell(name)}${settings.map(setting => ` { ${setting} }`).join('')}`];
}

function groupLines({ name, ip, index, members: all }: ImportedGroup): string[] {
  // Only the difference between the members' metrics decides anything.
  const least = all.reduce((low, { prefix }) => Math.min(low, prefix.metric), Infinity);
  const items = all.map(({ router, prefix }) => ({
    name: router.name,
    rest:
      flagText(prefix) + (prefix.metric > least ? ` metric ${figure(prefix.metric - least)}` : ''),
  }));
  return [
    `anycast ${spell(name)} {`,
    `  prefix ${ip.text} sid ${figure(index)}`,
    ...members(items),
    '}',
  ];
}

function linkLines([a, b]: [End, End], name: string | undefined): string[] {
  const same = a.metric === b.metric;
  const direction = ({ router, metric, adjSid, interface: port, address }: End): string[] => {
    const settings = [
      !same && `metric ${figure(metric)}`,
      adjSid !== undefined && `adj-sid ${figure(adjSid)}`,
      port && `interface ${spell(oneLine(port).replaceAll('"', "'"))}`,
      address && `address ${address.address}/${address.length}`,
    ];
    return settings.some(Boolean)
      ? [`from ${spell(router.name)} { ${settings.filter(Boolean).join('  ')} }`]
      : [];
  };
  const metric = same && a.metric !== DEFAULT_METRIC ? [`metric ${figure(a.metric)}`] : [];
  const directions = [...direction(a), ...direction(b)];
  const head = `link ${spell(a.router.name)} -- ${spell(b.router.name)}${name === undefined ? '' : ` as ${name}`}`;
  return directions.length === 0
    ? [head + metric.map(setting => ` { ${setting} }`).join('')]
    : [`${head} {`, ...[...metric, ...directions].map(setting => `  ${setting}`), '}'];
}

const sortKey = ({ ends }: Connection): { name: string } => ({
  name: ends.map(end => end.router.name).join('\n'),
});
const parallelKey = ({ ends }: Connection): { name: string } => ({
  name: ends.map(end => `${end.interface ?? ''} ${end.metric} ${String(end.adjSid)}`).join(),
});

function connectionLines({ connections, routers, groups }: Imported): string[][] {
  const sorted = connections
    .map(connection => ({ connection, key: sortKey(connection) }))
    .sort(
      (a, b) =>
        byName(a.key, b.key) || byName(parallelKey(a.connection), parallelKey(b.connection)),
    );
  const links = [
    ...groupBy(
      sorted.filter(({ connection }) => connection.ends.length === 2),
      ({ key }) => key.name,
    ).values(),
  ].flatMap(parallel =>
    parallel.flatMap(({ connection }, i) =>
      linkLines(connection.ends as [End, End], parallel.length > 1 ? `link${i + 1}` : undefined),
    ),
  );
  const taken = new Set([...routers, ...groups].map(({ name }) => name));
  const lans = sorted
    .filter(({ connection }) => connection.ends.length > 2)
    .map(({ connection: { ends } }) => {
      const name = freshName(`lan-${ends[0]?.router.name ?? ''}`, candidate =>
        taken.has(candidate),
      );
      taken.add(name);
      const items = ends.map(({ router, metric }) => ({
        name: router.name,
        rest: metric === DEFAULT_METRIC ? '' : ` metric ${figure(metric)}`,
      }));
      return [`lan ${spell(name)} {`, ...members(items), '}'];
    });
  return [links, ...lans];
}

export function topologyText(imported: Imported): string {
  const { routers, groups, warnings, flattened } = imported;
  const notes = groupBy(warnings, warning => warning.router);
  const notesOn = (router: Router | undefined): string[] =>
    (notes.get(router) ?? [])
      .map(warning => `${source(warning)}: ${warning.message}`)
      .sort()
      .flatMap(comment);
  const sections = [
    flattened ? comment(`CAUTION: ${flattened.message}`) : [],
    [
      ...comment('Imported by srtopo. The comments say what was assumed and what was left out.'),
      ...notesOn(undefined),
    ],
    ...[
      ...groupBy(routers, router =>
        router.source === 'graph' && !notes.has(router) ? '' : router,
      ).values(),
    ].map(together => together.flatMap(router => [...notesOn(router), ...nodeLines(router)])),
    ...groups.map(groupLines),
    ...connectionLines(imported),
  ];
  return `${sections
    .filter(lines => lines.length > 0)
    .map(lines => lines.join('\n'))
    .join('\n\n')}\n`;
}
