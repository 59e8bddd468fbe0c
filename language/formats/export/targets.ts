export const TARGETS = ['bgp-ls', 'iproute2', 'exabgp'] as const;

export type ExportTarget = (typeof TARGETS)[number];
