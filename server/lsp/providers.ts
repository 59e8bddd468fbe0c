/** The editor features: each turns positions into offsets, asks `language/ide`, and turns spans into ranges. */
import type { LangiumDocument } from 'langium';
import type { LangiumLSPServices } from 'langium/lsp';
import { hoverAt } from '../../language/ide/hover.js';
import { Refusal } from '../../language/model/limits.js';
import { codeActions } from './code-actions.js';
import type { Session } from './session.js';

/** A file that cannot be read has a diagnostic that says so, and no features. */
export function feature<P, R>(answer: (uri: string, params: P) => R): (document: LangiumDocument, params: P) => R | undefined {
  return (document, params) => {
    try {
      return answer(document.uri.toString(), params);
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  };
}

export function providers(session: Session): LangiumLSPServices['lsp'] {
  return {
    CodeActionProvider: { getCodeActions: feature((uri, params) => codeActions(session, uri, params)) },
    HoverProvider: {
      getHoverContent: feature((uri, { position }) => {
        const { analysis, file, offset } = session.spot(uri, position);
        const hover = hoverAt(analysis, file, offset);
        return hover && { range: analysis.range(hover.span), contents: { kind: 'markdown', value: hover.markdown } };
      }),
    },
  };
}
