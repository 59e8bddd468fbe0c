/** The label that one more segment would get, in a few words. */
import { unique } from '../model/collections.js';
import { listed } from '../model/words.js';
import type { Out } from '../routing/data-plane.js';
import type { NextLabel } from '../routing/stack/next-label.js';
import { derivation } from './labels.js';
import { stackFaultText } from './stack-faults.js';

const MOST_NEXT_HOP_LABELS = 2;

export function nextLabelText(next: NextLabel): string {
  switch (next.kind) {
    case 'skipped':
      return 'skipped: the ingress owns it';
    case 'first':
      return listed(unique(next.outs.map(topLabelText)), MOST_NEXT_HOP_LABELS) || 'no route';
    case 'pushed':
      return derivation(next.label);
    case 'fault':
      return stackFaultText(next.fault);
  }
}

function topLabelText({ labels: [top] }: Out): string {
  return top ? derivation(top) : 'no label: the next hop owns it';
}
