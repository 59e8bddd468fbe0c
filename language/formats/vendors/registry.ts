/**
 * Every vendor. The command reads this list when it starts, so an entry holds no code of its
 * vendor, only the means to load it.
 */
import type { Platform } from '../export/platform.js';

export const VENDORS = [
  {
    id: 'frr',
    title: 'FRRouting',
    loadWriter: async () => (await import('./frr/writer.js')).FRR_WRITER,
  },
  {
    id: 'iosxr',
    title: 'IOS XR',
    loadWriter: async () => (await import('./iosxr/writer.js')).IOSXR_WRITER,
  },
  {
    id: 'junos',
    title: 'Junos',
    loadWriter: async () => (await import('./junos/writer.js')).JUNOS_WRITER,
  },
  {
    id: 'eos',
    title: 'Arista EOS',
    loadWriter: async () => (await import('./eos/writer.js')).EOS_WRITER,
  },
] as const satisfies readonly Vendor[];

interface Vendor {
  /** The name of its folder, and of its export target. */
  id: string;
  /** Its name in the editor's list of targets. */
  title: string;
  loadWriter?: () => Promise<Platform>;
}
