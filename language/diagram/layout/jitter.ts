/** Park and Miller's "minimal standard" generator. */
const MULTIPLIER = 48271;
const MODULUS = 2147483647;
/** Sets neighbouring seeds well apart. */
const SEED_SPACING = 7919;

/**
 * Numbers from -0.5 to 0.5 that depend on the seed alone, so that one network always gets one
 * picture.
 */
export function jitter(seed: number): () => number {
  let state = seed * SEED_SPACING + 1;
  return () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS - 0.5;
  };
}
