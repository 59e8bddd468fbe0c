/** What a note or a refusal tells the user to do. The editor has none of the command's flags. */

export type Asker = 'command' | 'editor';

export interface Advice {
  /** Where a host's routes come from. */
  hostTarget: string;
  linuxRouter: string;
  severalIngresses: string;
  sameTraffic: string;
  controller: string;
}

export const ADVICE: Record<Asker, Advice> = {
  command: {
    hostTarget: '--to iproute2',
    linuxRouter: 'If it runs Linux, ask for it with --from',
    severalIngresses: 'Run each part on its own one, or pick one with --from',
    sameTraffic: 'Choose one with --path',
    controller: 'Give yours with --controller',
  },
  editor: {
    hostTarget: 'the iproute2 export',
    linuxRouter: 'If it runs Linux, the srtopo command can export its routes',
    severalIngresses: 'Run each part on its own one',
    sameTraffic: 'Remove one, or give it another destination',
    controller: 'Put yours in its place',
  },
};
