const FILE_TARGETS = ['json', 'dot', 'bgp-ls', 'iproute2', 'exabgp'] as const;
/** These write several files. */
const FOLDER_TARGETS = ['frr', 'iosxr', 'junos', 'eos', 'containerlab'] as const;
export const TARGETS = [...FILE_TARGETS, ...FOLDER_TARGETS];

export type ExportTarget = (typeof TARGETS)[number];

export const writesFolder = (target: ExportTarget): boolean =>
  (FOLDER_TARGETS as readonly string[]).includes(target);
