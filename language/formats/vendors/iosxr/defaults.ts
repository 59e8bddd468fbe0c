import { USUAL_SRGB, type VendorDefaults } from '../defaults.js';

export const IOSXR_DEFAULTS: VendorDefaults = {
  platform: 'IOS XR',
  srgb: USUAL_SRGB,
  ospfReferenceBandwidth: 100,
  loopbackMetric: { isis: 10, passiveIsis: 0, ospf: 1 },
};
