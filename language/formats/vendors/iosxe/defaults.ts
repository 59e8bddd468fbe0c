import { USUAL_SRGB, type VendorDefaults } from '../defaults.js';

export const IOSXE_DEFAULTS: VendorDefaults = {
  platform: 'IOS XE',
  srgb: USUAL_SRGB,
  ospfReferenceBandwidth: 100,
  loopbackMetric: { isis: 10, passiveIsis: 0, ospf: 1 },
};
