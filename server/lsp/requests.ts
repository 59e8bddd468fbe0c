/** Answers the requests of `protocol.ts`. */
import { UriUtils } from 'langium';
import {
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type Connection,
} from 'vscode-languageserver';
import { loadExporter } from '../../language/formats/export/export.js';
import { loadConfigFormats } from '../../language/formats/import/config-formats.js';
import type { Task } from '../../language/model/task.js';
import { diff } from '../../language/plan/diff/diff.js';
import { summarise } from '../../language/plan/summary.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { guardOutput, writeWhole } from '../files.js';
import type { Method, Params, Result } from '../protocol.js';
import { exportOf, importFiles, writeFolder } from '../transfer.js';
import type { Diagnostics } from './diagnostics.js';
import { drive } from './drive.js';
import { atLastCommit } from './last-commit.js';
import { expectAnswer, nodeAnswer, sceneAnswer } from './panel.js';
import { declareAnswer, findAnswer } from './planning.js';
import { refused } from './providers.js';
import { diskPath, type Session } from './session.js';

interface Call {
  /** It is worked out when a handler first asks for it. */
  analysis: Snapshot;
  file: string;
  /** Runs long work with progress, until it ends or the request is cancelled. */
  patiently: <T>(task: Task<T>) => Promise<T>;
}

type Handlers = {
  [M in Method]: (call: Call, params: Params<M>) => Result<M> | Promise<Result<M>>;
};

export function answerRequests({
  connection,
  session,
  diagnostics,
  ready,
}: {
  connection: Connection;
  session: Session;
  diagnostics: Diagnostics;
  ready: Promise<void>;
}): void {
  /** Only the latest comparison is kept. */
  let committed: Snapshot | undefined;
  const handlers: Handlers = {
    'srtopo/scene': ({ analysis, file }, params) =>
      sceneAnswer(
        analysis,
        file,
        params,
        committed?.root === analysis.root ? committed : undefined,
      ),
    'srtopo/find': ({ analysis, patiently }, params) => patiently(findAnswer(analysis, params)),
    'srtopo/declare': ({ analysis, file }, params) => declareAnswer(analysis, file, params),
    'srtopo/compare': async ({ analysis, patiently }) => {
      const old = (committed = atLastCommit(analysis.root));
      const summary = summarise(
        await patiently(diff(old.engine, analysis.engine)),
        analysis.network,
      );
      return old.partial || analysis.partial
        ? {
            ...summary,
            notes: [
              'One version has syntax errors or a missing import, so it may be incomplete.',
              ...summary.notes,
            ],
          }
        : summary;
    },
    'srtopo/node': ({ analysis }, params) => nodeAnswer(analysis, params),
    'srtopo/expect': ({ analysis }, params) => expectAnswer(analysis, params),
    // The editor's dialog has already asked before replacing a file.
    'srtopo/import': async ({ patiently }, { inputs, output }) =>
      patiently(importFiles(inputs, output, true, await loadConfigFormats())),
    'srtopo/export': async ({ analysis, patiently }, { to, output }) => {
      const exporter = await loadExporter(to);
      const { content, refusals, notes } = await patiently(exportOf(analysis, exporter));
      guardOutput(
        output,
        analysis.files.flatMap(({ id }) => diskPath(id) ?? []),
      );
      if (typeof content === 'string') writeWhole(output, [content]);
      else if (content) writeFolder(output, content, false);
      return {
        written: content instanceof Map ? content.size : Number(content !== undefined),
        refusals,
        notes,
      };
    },
    'srtopo/network': ({ file }, { choose }) => {
      if (choose !== undefined) {
        session.chosenRoots.set(file, choose);
        diagnostics.refresh();
      }
      const { root, network, files } = session.analysisOf(file);
      return {
        root,
        isPart: root !== file,
        name: network.name,
        files: files.length,
        nodes: network.nodes.length,
        roots: session.catalog.rootsOf(file),
      };
    },
  };
  for (const [method, handler] of Object.entries(handlers)) {
    connection.onRequest(method, async (params: { uri: string }, token: CancellationToken) => {
      try {
        await ready;
        const file = UriUtils.normalize(params.uri);
        const patiently = async <T>(task: Task<T>): Promise<T> => {
          const result = await drive(task, {
            connection,
            isStale: (): boolean => token.isCancellationRequested,
          });
          if (result === undefined)
            throw new ResponseError(LSPErrorCodes.RequestCancelled, 'It was cancelled.');
          return result;
        };
        return await handler(
          {
            file,
            patiently,
            get analysis(): Snapshot {
              return session.analysisOf(file);
            },
          },
          params as never,
        );
      } catch (error) {
        throw refused(error);
      }
    });
  }
}
