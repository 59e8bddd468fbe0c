/** Answers the requests of `protocol.ts`. */
import type { CancellationToken, Connection } from 'vscode-languageserver';
import type { Analysis } from '../../language/analysis.js';
import type { Method, Params, Result } from '../protocol.js';
import type { Diagnostics } from './diagnostics.js';
import { expectAnswer, nodeAnswer, sceneAnswer } from './panel.js';
import { refused } from './providers.js';
import type { Session } from './session.js';

interface Call {
  analysis: Analysis;
  file: string;
  token: CancellationToken;
}

type Handlers = { [M in Method]: (call: Call, params: Params<M>) => Result<M> | Promise<Result<M>> };

export function answerRequests({ connection, session, diagnostics, ready }: { connection: Connection; session: Session; diagnostics: Diagnostics; ready: Promise<void> }): void {
  const handlers: Handlers = {
    'srtopo/scene': ({ analysis, file }, params) => sceneAnswer(analysis, file, params),
    'srtopo/node': ({ analysis }, params) => nodeAnswer(analysis, params),
    'srtopo/expect': ({ analysis }, params) => expectAnswer(analysis, params),
    'srtopo/network': ({ file }, { choose }) => {
      if (choose !== undefined) {
        session.chosenRoots.set(file, choose);
        diagnostics.refresh();
      }
      const { root, network, files } = session.analysisOf(file);
      return { root, isPart: root !== file, name: network.name, files: files.length, nodes: network.nodes.length, roots: session.catalog.rootsOf(file) };
    },
  };
  for (const [method, handler] of Object.entries(handlers)) {
    connection.onRequest(method, async (params: { uri: string }, token: CancellationToken) => {
      try {
        await ready;
        const { analysis, file } = session.spot(params.uri, { line: 0, character: 0 });
        return await handler({ analysis, file, token }, params as never);
      } catch (error) {
        throw refused(error);
      }
    });
  }
}
