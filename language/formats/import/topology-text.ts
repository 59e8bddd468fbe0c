/** An imported network as a `.srtopo` file, in an order that depends on names alone. */
import { groupBy } from '../../model/collections.js';
import { freshName, oneLine, wrap } from '../../model/words.js';
import type { Imported } from './assemble.js';
import {
  anycastDeclaration,
  lanDeclaration,
  linkDeclaration,
  nodeDeclaration,
} from './declarations.js';
import { routerNamesOn, type Connection, type Router, type Warning } from './facts.js';
import { HABIT, HEADING } from './heading.js';
import { compareNaturally } from './name-order.js';

/** Lines that a blank line sets apart. */
type Section = string[];

type WarningsByRouter = ReadonlyMap<Router | undefined, Warning[]>;

const COMMENT_COLUMNS = 96;

export function topologyText(imported: Imported): string {
  const { routers, groups, flattened } = imported;
  const warnings = groupBy(imported.warnings, warning => warning.router);
  const connections = inNameOrder(imported.connections);
  const sections: Section[] = [
    flattened ? commentLines(`CAUTION: ${flattened.message}`) : [],
    [HEADING, HABIT, ...warningLines(warnings.get(undefined))],
    ...nodeSections(routers, warnings),
    ...groups.map(anycastDeclaration),
    linkSection(connections),
    ...lanSections(connections, imported),
  ];
  const texts = sections.filter(lines => lines.length > 0).map(lines => lines.join('\n'));
  return `${texts.join('\n\n')}\n`;
}

function commentLines(text: string): string[] {
  return wrap(oneLine(text), COMMENT_COLUMNS).map(line => `// ${line}`);
}

/**
 * A file is named without its folder or line, so that the same inputs give the same text wherever
 * they lie, and an added line changes no comment.
 */
function warningLines(warnings: readonly Warning[] = []): string[] {
  const texts = warnings.map(({ file, message }) => {
    const fileName = file.split(/[\\/]/).at(-1) ?? '';
    return `${fileName}: ${message}`;
  });
  return texts.sort().flatMap(commentLines);
}

/** One for each router. The nodes of graphs share one, unless they have comments. */
function nodeSections(routers: readonly Router[], warnings: WarningsByRouter): Section[] {
  const isBare = (router: Router): boolean => router.source === 'graph' && !warnings.has(router);
  const linesOf = (router: Router): string[] => [
    ...warningLines(warnings.get(router)),
    ...nodeDeclaration(router),
  ];
  const bySection = groupBy(routers, router => (isBare(router) ? 'bare' : router));
  return Array.from(bySection.values(), together => together.flatMap(linesOf));
}

function inNameOrder(connections: readonly Connection[]): Connection[] {
  const keyed = connections.map(connection => ({ connection, members: membersText(connection) }));
  keyed.sort(
    (a, b) =>
      compareNaturally(a.members, b.members) ||
      compareNaturally(settingsText(a.connection), settingsText(b.connection)),
  );
  return keyed.map(({ connection }) => connection);
}

function membersText(connection: Connection): string {
  return routerNamesOn(connection).join('\n');
}

/** What tells parallel links apart. */
function settingsText({ ends }: Connection): string {
  return ends.map(end => `${end.interface ?? ''} ${end.metric} ${String(end.adjSid)}`).join();
}

function linkSection(connections: readonly Connection[]): Section {
  const links = connections.filter(({ ends }) => ends.length === 2);
  const lines: string[] = [];
  for (const parallel of groupBy(links, membersText).values()) {
    for (const [i, link] of parallel.entries()) {
      const name = parallel.length > 1 ? `link${i + 1}` : undefined;
      lines.push(...linkDeclaration(link, name));
    }
  }
  return lines;
}

function lanSections(connections: readonly Connection[], { routers, groups }: Imported): Section[] {
  const taken = new Set([...routers, ...groups].map(({ name }) => name));
  const sections: Section[] = [];
  for (const lan of connections.filter(({ ends }) => ends.length > 2)) {
    const [firstMember = ''] = routerNamesOn(lan);
    const name = freshName(`lan-${firstMember}`, candidate => taken.has(candidate));
    taken.add(name);
    sections.push(lanDeclaration(lan, name));
  }
  return sections;
}
