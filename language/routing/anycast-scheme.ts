/** What the domain's anycast scheme means for a SID or a member, whatever the path. */
import type { Block } from '../model/block.js';
import type { Network } from '../model/network.js';
import { isSr, type Node, type PrefixSid } from '../model/topology.js';
import { indexLabel, isPushable, type IndexLabel } from './label.js';

/** What a SID's label is where it follows an anycast segment. */
export type AfterAnycast =
  | { readonly kind: 'index' | 'reserved-index'; readonly label: IndexLabel }
  | { readonly kind: 'capsl'; readonly caSrgb: Block; readonly sid: PrefixSid }
  | { readonly kind: 'no-ca-srgb' | 'invalid-ca-srgb' };

export type NoVlfibCause = 'no-sr' | 'invalid-blocks' | 'srgb-is-ca-srgb' | 'no-ca-srgb';

export function afterAnycast({ scheme, caSrgb }: Network, sid: PrefixSid): AfterAnycast {
  if (scheme === 'plain') return { kind: 'no-ca-srgb' };
  if (scheme === 'index') {
    const label = indexLabel(sid);
    return { kind: isPushable(label) ? 'index' : 'reserved-index', label };
  }
  return caSrgb?.value ? { kind: 'capsl', caSrgb: caSrgb.value, sid } : { kind: 'invalid-ca-srgb' };
}

/** Undefined if the member of a group has a V-LFIB. */
export function whyNoVlfib({ scheme }: Network, member: Node): NoVlfibCause | undefined {
  if (member.hasVlfib) return undefined;
  if (!isSr(member)) return 'no-sr';
  if (scheme !== 'common') return 'no-ca-srgb';
  return member.srgb ? 'srgb-is-ca-srgb' : 'invalid-blocks';
}
