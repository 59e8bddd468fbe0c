import { USUAL_SRGB, type VendorDefaults } from '../defaults.js';

export const FRR_DEFAULTS: VendorDefaults = {
  platform: 'FRRouting',
  srgb: USUAL_SRGB,
  ospfReferenceBandwidth: undefined,
  loopbackMetric: { isis: 10, passiveIsis: 10, ospf: 0 },
};
