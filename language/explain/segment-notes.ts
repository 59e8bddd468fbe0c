/** Which label a segment of a path gets, or why it gets none. Each note is Markdown. */
import { sentence } from '../model/words.js';
import type { Label } from '../routing/label.js';
import type { SegmentLabelling } from '../routing/walk/labels.js';
import { anycastKindText, derivation, labelText } from './labels.js';
import { md } from './markdown.js';
import { stackFaultText } from './stack-faults.js';

export const NO_SERVICE_NOTE = 'No label: the service is not found where the path ends.';
export const NOT_READ_NOTE = 'No node reads it: the packet does not get that far.';
export const NOT_TRIED_NOTE = 'Not tried, as the stack cannot be built.';

export function labellingNote(labelling: SegmentLabelling): string {
  switch (labelling.kind) {
    case 'fault':
      return md`No label. ${sentence(stackFaultText(labelling.fault))}`;
    case 'skipped': {
      const { name } = labelling.ingress;
      return md`No label: the ingress, ${name}, owns this segment, so it is skipped.`;
    }
    case 'pushed':
      return labelNote(labelling.label);
    case 'no-stack':
      return md`The stack cannot be built. ${sentence(stackFaultText(labelling.fault))}`;
    case 'own-exit': {
      const { ingress, label } = labelling;
      return (
        md`No label is pushed: ${ingress.name} sends the packet out by this segment itself. ` +
        md`Its own label for it: ${derivation(label)}.`
      );
    }
    case 'per-next-hop': {
      const { name } = labelling.ingress;
      return md`The first segment: ${name} takes its label from its own table, for each next hop.`;
    }
  }
}

export function labelNote(label: Label): string {
  return md`Label **${labelText(label)}**, ${anycastKindText(label)}: ${derivation(label)}`;
}
