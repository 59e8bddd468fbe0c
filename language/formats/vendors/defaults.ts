/** What a vendor's routers do where their config says nothing. */
import type { Range } from '../../model/block.js';

export interface VendorDefaults {
  /** As messages name it. */
  platform: string;
  srgb: Range;
  /** The warning for a router that states no SRGB, if `srgb` is no true default. */
  srgbWarning?: string;
  /** In Mbit/s. Undefined if OSPF's cost does not follow the bandwidth. */
  ospfReferenceBandwidth: number | undefined;
  loopbackMetric: { isis: number; passiveIsis: number; ospf: number };
}

/** The SRGB that most vendors take, and the SRLB that goes with it. */
export const USUAL_SRGB: Range = [16000, 23999];
export const USUAL_SRLB: Range = [15000, 15999];
