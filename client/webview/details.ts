/** What is shown for a chosen node. */
import type { NodeAnswer } from '../../server/protocol.js';
import { el } from './dom.js';

export function nodeDetails({ facts, tables }: NodeAnswer): HTMLElement[] {
  return [
    el('p', { class: 'why' }, facts.join(' · ')),
    ...tables.map(({ name, rows, more }) =>
      el(
        'table',
        {},
        el(
          'caption',
          {},
          name,
          more > 0 && ` (${String(more)} more rows are not shown; "srtopo tables" prints them all)`,
        ),
        el(
          'thead',
          {},
          el(
            'tr',
            {},
            ...['In', 'Meaning', 'Action'].map(heading => el('th', { scope: 'col' }, heading)),
          ),
        ),
        el(
          'tbody',
          {},
          ...rows.map(row =>
            el(
              'tr',
              {},
              el('td', { class: 'in' }, row.in),
              el('td', {}, row.meaning),
              el('td', {}, ...row.actions.map(action => el('div', {}, action))),
            ),
          ),
        ),
      ),
    ),
  ];
}
