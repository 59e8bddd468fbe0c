/** The indented syntax of IOS XR, IOS XE, EOS and FRRouting. */
import { fitsGlob, LONGEST_STATEMENT, withInherited, type Statement } from './statements.js';
import type { Line } from './terminal-text.js';

const OPENER =
  /^(?:interface|router|group|address-family|area \S+$|segment-routing(?: mpls)?$|connected-prefix-sid-map|set-attributes|mapping-server|traffic-eng$)/;

export const looksLikeIos = (lines: readonly Line[]): boolean =>
  lines.some(({ text }) =>
    /^(?:hostname \S+$|interface [A-Za-z][\w./: -]*$|router (?:isis|ospf)\b|segment-routing\b)/.test(
      text,
    ),
  );

/** A banner's text could look like anything. */
function withoutBanners(lines: readonly Line[]): Line[] {
  let closer: string | undefined;
  return lines.filter(({ text }) => {
    const inside = closer !== undefined;
    if (closer !== undefined && (closer === 'EOF' ? text === closer : text.includes(closer)))
      closer = undefined;
    const [banner, delimiter, rest = ''] = inside
      ? []
      : (/^banner \S+(?: (\^C|[^\w\s]|\w$)(.*))?$/.exec(text) ?? []);
    // EOS has no delimiter, and ends a banner with a line `EOF`.
    if (banner && !(delimiter && rest.includes(delimiter))) closer = delimiter ?? 'EOF';
    return !inside && !banner;
  });
}

/** A pager takes a line's indent. An opener then stands one step out from the next line, and any other line follows the one before. */
function mendIndents(lines: readonly Line[]): number[] {
  const step = lines.reduce(
    (least, { indent }) => (indent ? Math.min(least, indent) : least),
    Infinity,
  );
  const indents: number[] = [];
  lines.forEach(({ text, indent }, i) => {
    const next = lines[i + 1];
    const opens = OPENER.test(text) && next && !next.text.startsWith('!');
    const before = (indents.at(-1) ?? 0) + (OPENER.test(lines[i - 1]?.text ?? '') ? step : 0);
    // `segment-routing mpls` opens a block in some places and not in others.
    indents.push(
      indent ??
        ((OPENER.test(text) && text !== 'segment-routing mpls') || lines[i - 1]?.text === '!'
          ? Math.max(0, (next?.indent ?? 0) - (opens ? step : 0))
          : before),
    );
  });
  return indents;
}

/** How many of the open blocks hold a line of a config that has no indents, as the router's own parser would tell. */
function depthByKeyword(text: string, open: readonly string[], isXr: boolean): number {
  const within = (parent: RegExp): number => open.findLastIndex(block => parent.test(block)) + 1;
  if (
    /^(?:hostname|router (?:isis|ospf|bgp|static)|mpls label range|line|end|root|commit)\b/.test(
      text,
    ) ||
    text === 'segment-routing'
  )
    return 0;
  if (text.startsWith('interface ')) return isXr ? within(/^(?:router|area) /) : 0;
  if (text.startsWith('address-family ')) return within(/^(?!address-family)/);
  if (/^area \S+$/.test(text)) return within(/^router /);
  if (text === 'segment-routing mpls') return isXr ? open.length : within(/^router /);
  if (/^(?:connected-prefix-sid-map|set-attributes|mapping-server)/.test(text))
    return within(/^segment-routing/);
  if (text === '!')
    return isXr ? Math.max(0, open.length - 1) : /^interface/.test(open[0] ?? '') ? 0 : open.length;
  return /^exit\b/.test(text) ? Math.max(0, open.length - 1) : open.length;
}

export function iosStatements(file: string, all: readonly Line[]): Statement[] {
  const lines = withoutBanners(all);
  const margin = lines.reduce(
    (least, { text, indent = least }) => (OPENER.test(text) ? Math.min(least, indent) : least),
    Infinity,
  );
  const indented = lines.some(({ indent }) => (indent ?? 0) > margin);
  const indents = indented ? mendIndents(lines) : [];
  const isXr = lines.some(({ text }) => /^(?:ipv4 address|prefix-sid) /.test(text));
  const open: { text: string; indent: number }[] = [];
  const statements: Statement[] = [];
  lines.forEach((line, i) => {
    const text = line.text.replace(/^int(?:erface)? ([A-Za-z-]+) ?(?=\d)/, 'interface $1');
    const indent = indents[i] ?? 0;
    const comment = /^[!#]/.test(text);
    if (indented && comment) return;
    if (indented) while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    else
      open.length = depthByKeyword(
        text,
        open.map(block => block.text),
        isXr,
      );
    const full = [...open.map(block => block.text), text].join(' ');
    if (comment || full.length > LONGEST_STATEMENT) return;
    statements.push({ file, line: line.number, text: full });
    // A stray line further out than the config, such as a title, opens nothing.
    if (indented ? indent >= margin && (open.length > 0 || /^[a-z]/.test(text)) : OPENER.test(text))
      open.push({ text, indent });
  });
  return statements;
}

/** IOS XR's `group` and `apply-group`. Of its regular expressions, those made of `.*`, `.` and `|` are understood. */
export function withXrGroups(statements: readonly Statement[]): Statement[] {
  return withInherited(statements, {
    definition: /^group (\S+) (.*)/,
    application: /^(.*?)apply-group (.*)/,
    wildcard(word) {
      if (!word.startsWith("'")) return undefined;
      const globs = word
        .slice(1, -1)
        .replace(/^\^|\$$/g, '')
        .split('|')
        .map(pattern =>
          pattern.replace(/\\\.|\.[*+]|\./g, part =>
            part === '\\.' ? '.' : part === '.' ? '?' : '*',
          ),
        );
      return name => globs.some(glob => fitsGlob(glob, name));
    },
  });
}
