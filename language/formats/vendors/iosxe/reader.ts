/** IOS XE's dialect of the IOS-like syntax. The common rules have all its words. */
import type { IosDialect } from '../../import/ios-like/dialect.js';
import { IOSXE_DEFAULTS } from './defaults.js';

export const IOSXE_READER: IosDialect = {
  kind: 'ios-dialect',
  defaults: IOSXE_DEFAULTS,
  sign: /^interface \S+ ip address [\d.]+ [\d.]+|^segment-routing mpls/,
  vrfLineMovesIsis: true,
};
