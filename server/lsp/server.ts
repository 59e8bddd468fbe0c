/**
 * The Langium language server, with every override in one place. Langium keeps the documents and speaks the
 * protocol. Its builder, linker and index stay idle: `Workspace` resolves names network by network, on demand.
 */
import {
  createDefaultCoreModule, DefaultDocumentBuilder, DefaultLangiumDocuments, DefaultServiceRegistry, DefaultWorkspaceManager, EmptyFileSystem, inject,
  type LangiumCoreServices, type LangiumDocument, type URI,
} from 'langium';
import { createDefaultSharedModule, DefaultDocumentUpdateHandler, startLanguageServer, type LangiumSharedServices } from 'langium/lsp';
import { createConnection, LSPErrorCodes, ProposedFeatures, ResponseError, type Connection } from 'vscode-languageserver/node.js';
import type { Analysis } from '../../language/analysis.js';
import { Refusal } from '../../language/model/limits.js';
import { sentence } from '../../language/model/words.js';
import { SrtopoGeneratedModule, SrtopoGeneratedSharedModule } from '../../language/syntax/generated/module.js';
import { SrtopoSyntaxModule } from '../../language/syntax/services.js';
import type { Method, Params, Result } from '../protocol.js';
import { Diagnostics } from './diagnostics.js';
import { expectAnswer, nodeAnswer, sceneAnswer } from './panel.js';
import { providers } from './providers.js';
import { Session } from './session.js';

class OnDemandBuilder extends DefaultDocumentBuilder {
  override waitUntil(): Promise<never> {
    return Promise.resolve(undefined as never);
  }
}

class OnDemandWorkspace extends DefaultWorkspaceManager {
  override initializeWorkspace(): Promise<void> {
    this._ready.resolve();
    return Promise.resolve();
  }
}

/** A provider needs only the document's URI. */
class DocumentHandles extends DefaultLangiumDocuments {
  override getOrCreateDocument(uri: URI): Promise<LangiumDocument> {
    return Promise.resolve(this.langiumDocumentFactory.fromModel({ $type: 'File' }, uri));
  }
}

/** Whatever an editor sends is srtopo, whatever its name ends in. */
class OneLanguage extends DefaultServiceRegistry {
  override getServices(): LangiumCoreServices {
    return this.all[0] as LangiumCoreServices;
  }
}

class Updates extends DefaultDocumentUpdateHandler {
  constructor(services: LangiumSharedServices, private readonly onUpdate: (uris: string[]) => void) {
    super(services);
  }

  didCloseDocument: DefaultDocumentUpdateHandler['didChangeContent'] = change => { this.didChangeContent(change); };

  protected override fireDocumentUpdate(changed: URI[], deleted: URI[]): void {
    this.onUpdate([...changed, ...deleted].map(uri => uri.toString()));
  }

  protected override getWatchers(): { globPattern: string }[] {
    return [{ globPattern: '**/*.srtopo' }];
  }
}

type Handlers = { [M in Method]: (analysis: Analysis, params: Params<M>, file: string) => Result<M> | Promise<Result<M>> };

function answerRequests(connection: Connection, session: Session, handlers: Handlers): void {
  for (const [method, handler] of Object.entries(handlers)) {
    connection.onRequest(method, async (params: { uri: string }) => {
      try {
        const { analysis, file } = session.spot(params.uri, { line: 0, character: 0 });
        return await handler(analysis, params as never, file);
      } catch (error) {
        throw error instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, sentence(error.message)) : error;
      }
    });
  }
}

export function serve(): void {
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
  const shared: LangiumSharedServices = inject(createDefaultSharedModule({ connection, ...EmptyFileSystem }), SrtopoGeneratedSharedModule, {
    ServiceRegistry: (services: LangiumSharedServices) => new OneLanguage(services),
    lsp: {
      DocumentUpdateHandler: (services: LangiumSharedServices) => new Updates(services, () => { diagnostics.refresh(); }),
    },
    workspace: {
      DocumentBuilder: (services: LangiumSharedServices) => new OnDemandBuilder(services),
      LangiumDocuments: (services: LangiumSharedServices) => new DocumentHandles(services),
      WorkspaceManager: (services: LangiumSharedServices) => new OnDemandWorkspace(services),
    },
  });
  const session = new Session(shared.workspace.TextDocuments);
  shared.ServiceRegistry.register(inject(createDefaultCoreModule({ shared }), SrtopoGeneratedModule, SrtopoSyntaxModule, { lsp: () => providers(session) }));

  const diagnostics = new Diagnostics(connection, session);
  answerRequests(connection, session, {
    'srtopo/scene': (analysis, params, file) => sceneAnswer(analysis, file, params),
    'srtopo/node': nodeAnswer,
    'srtopo/expect': expectAnswer,
  });
  startLanguageServer(shared);
}
