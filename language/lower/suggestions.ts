/** What a message and a quick fix make of a guess at what was meant. With no guess, nothing. */
import { replacement, type Fix, type Span } from '../model/finding.js';

export function didYouMean(guess: string | undefined): string {
  return guess ? ` Did you mean ${guess}?` : '';
}

export function changeTo(span: Span, guess: string | undefined): Fix[] {
  return guess ? [replacement(`Change to ${guess}`, span, guess)] : [];
}
