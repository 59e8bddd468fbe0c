/** The two ways to write a prefix's SID. A number too long to be held exactly gives none. */
import { indexOf, type Block } from '../model/block.js';
import type { StatedSid } from '../model/topology.js';
import type { Num } from '../syntax/tree.js';
import type { Lowering } from './lowering.js';

/** `sid N` */
export function lowerIndex(context: Lowering, index: Num): StatedSid | undefined {
  if (!checkExact(context, index)) return undefined;
  return { index: index.value, label: undefined, span: context.span(index) };
}

/** `label N`, which stands for no index if it lies outside the SRGB. */
export function lowerAbsoluteLabel(
  context: Lowering,
  label: Num,
  srgb: Block | undefined,
): StatedSid | undefined {
  if (!checkExact(context, label)) return undefined;
  return { index: indexOf(srgb, label.value), label: label.value, span: context.span(label) };
}

function checkExact(context: Lowering, number: Num): boolean {
  if (Number.isSafeInteger(number.value)) return true;
  const message = 'This number is too large for any SRGB, so it gives no SID.';
  context.report('sid-out-of-range', number, message);
  return false;
}
