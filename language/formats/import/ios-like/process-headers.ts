/** Where a process's header ends in a statement. Most are `router PROTOCOL TAG`. */
import { startsWithWords, type Statement } from '../rules.js';

const HEADER = /^router (?:isis|ospf)(?: \S+)?(?: vrf \S+)?$/;
const UNTAGGED = /^router \S+$/;
/** Each statement of a process is compared with all of them. */
const MOST_IRREGULAR = 100;

export class ProcessHeaders {
  /** Those with no tag, or with a VRF. The shortest come first. */
  private readonly irregular: string[];
  /** Those of processes in a VRF, which are no part of the network. */
  private readonly inVrf = new Set<string>();

  constructor(
    statements: readonly Statement[],
    { vrfLineMovesIsis }: { vrfLineMovesIsis?: boolean },
  ) {
    const headers = statements.map(({ text }) => text).filter(text => HEADER.test(text));
    const untagged = headers.filter(header => UNTAGGED.test(header));
    const withVrf = headers.filter(header => header.includes(' vrf '));
    this.irregular = [...untagged, ...withVrf]
      .sort((a, b) => a.length - b.length)
      .slice(0, MOST_IRREGULAR);

    for (const header of withVrf) {
      if (!header.endsWith(' vrf default')) this.inVrf.add(header);
      if (vrfLineMovesIsis && header.startsWith('router isis')) {
        this.inVrf.add(header.replace(/ vrf \S+$/, ''));
      }
    }
  }

  /** The longest irregular header that the statement starts with. */
  irregularOf({ text }: Statement): string | undefined {
    return this.irregular.findLast(header => startsWithWords(text, header));
  }

  isInVrf(header: string): boolean {
    return this.inVrf.has(header);
  }
}
