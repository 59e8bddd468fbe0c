/** The `network` blocks, and the choice of anycast scheme. */
import type { Span } from '../model/finding.js';
import { DEFAULT_METRIC, type Stated } from '../model/topology.js';
import type * as ast from '../syntax/generated/ast.js';
import type { Tree } from '../syntax/tree.js';
import { BOUNDS, type Lowering, type Placed } from './lowering.js';

export interface Defaults {
  metric: number;
  msd: Stated<number> | undefined;
  asn: number | undefined;
}

/** `anycast-scheme index` and a `ca-srgb` exclude each other, and the first counts. */
export function chooseScheme(context: Lowering, declarations: readonly Placed[]): void {
  let first: Span | undefined;
  for (const placed of declarations) {
    const { declaration } = placed;
    if (declaration.$type !== 'NetworkDecl' && declaration.$type !== 'NodeDecl') continue;
    context.enter(placed);
    for (const setting of declaration.body?.settings ?? []) {
      const scheme =
        setting.key === 'ca-srgb'
          ? 'common'
          : setting.key === 'anycast-scheme'
            ? 'index'
            : undefined;
      if (scheme && !first) {
        first = context.span(setting);
        context.network.scheme = scheme;
      } else if (scheme && first && scheme !== context.network.scheme) {
        context.clash(
          'duplicate-setting',
          context.span(setting),
          '"anycast-scheme index" and "ca-srgb" are two schemes for one job. The first counts, and this one is ignored.',
          first,
        );
      }
    }
  }
}

export function lowerDefaults(
  context: Lowering,
  blocks: readonly Placed<Tree<ast.NetworkDecl>>[],
): Defaults {
  const { network } = context;
  const defaults: Defaults = { metric: DEFAULT_METRIC, msd: undefined, asn: undefined };
  const seen = new Map<string, Span>();
  for (const placed of blocks) {
    context.enter(placed);
    network.name ??= placed.declaration.name?.value;
    network.extent ??= context.span(placed.declaration);
    for (const setting of context.settings(placed.declaration.body, seen)) {
      switch (setting.$type) {
        case 'BlockSetting':
          if (setting.key !== 'ca-srgb' || network.scheme === 'common')
            network.stated[setting.key] = context.block(setting);
          break;
        case 'Metric':
          defaults.metric = context.number(setting.value, BOUNDS.metric)?.value ?? DEFAULT_METRIC;
          break;
        case 'Msd':
          defaults.msd = context.number(setting.value, BOUNDS.msd);
          break;
        case 'Asn':
          defaults.asn = context.number(setting.value, BOUNDS.asn)?.value;
          break;
        case 'Scheme':
          break;
      }
    }
  }
  return defaults;
}
