/** A path's `service`, which must be one of a node where the path ends. */
import type { Node } from './topology.js';
import { names } from './words.js';

/** Whether one of the nodes has the service, or may have lost it to a syntax error. */
export function mayHaveService(ends: readonly Node[], name: string): boolean {
  return ends.some(node => node.damaged || node.services.some(service => service.name === name));
}

export function noSuchServiceText(ends: readonly Node[], name: string): string {
  if (ends.length > 1) return `No node where the path can end has a service named ${name}.`;
  return `${names(ends)}, where the path ends, has no service named ${name}.`;
}
