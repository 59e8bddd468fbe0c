/**
 * The Langium language server, with every override in one place. Langium keeps the documents and speaks the
 * protocol. Its builder, linker and index stay idle: `Workspace` resolves names network by network, on demand.
 */
import {
  createDefaultCoreModule,
  DefaultDocumentBuilder,
  DefaultLangiumDocuments,
  DefaultServiceRegistry,
  DefaultWorkspaceManager,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LangiumDocument,
  type URI,
} from 'langium';
import {
  createDefaultSharedModule,
  DefaultDocumentUpdateHandler,
  DefaultLanguageServer,
  startLanguageServer,
  type LangiumSharedServices,
  type WorkspaceSymbolProvider,
} from 'langium/lsp';
import {
  createConnection,
  ProposedFeatures,
  type InitializeParams,
  type InitializeResult,
} from 'vscode-languageserver/node.js';
import {
  SrtopoGeneratedModule,
  SrtopoGeneratedSharedModule,
} from '../../language/syntax/generated/module.js';
import { SrtopoSyntaxModule } from '../../language/syntax/services.js';
import manifest from '../../package.json' with { type: 'json' };
import { Diagnostics } from './diagnostics.js';
import { providers } from './providers.js';
import { answerRequests } from './requests.js';
import { diskPath, Session } from './session.js';
import { workspaceSymbols } from './symbols.js';

class OnDemandBuilder extends DefaultDocumentBuilder {
  override waitUntil(): Promise<never> {
    return Promise.resolve(undefined as never);
  }
}

class OnDemandWorkspace extends DefaultWorkspaceManager {
  constructor(
    services: LangiumSharedServices,
    private readonly search: (folders: string[]) => Promise<void>,
  ) {
    super(services);
  }

  override initialize(params: InitializeParams): void {
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- some editors send nothing else
    const uris = params.workspaceFolders?.map(folder => folder.uri) ?? [params.rootUri ?? ''];
    void this.search(uris.flatMap(uri => diskPath(uri) ?? [])).finally(() => {
      this._ready.resolve();
    });
  }

  override initializeWorkspace(): Promise<void> {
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
  constructor(
    services: LangiumSharedServices,
    private readonly onUpdate: (uris: string[]) => void,
  ) {
    super(services);
  }

  didCloseDocument: DefaultDocumentUpdateHandler['didChangeContent'] = change => {
    this.didChangeContent(change);
  };

  protected override fireDocumentUpdate(changed: URI[], deleted: URI[]): void {
    this.onUpdate([...changed, ...deleted].map(uri => uri.toString()));
  }

  protected override getWatchers(): { globPattern: string }[] {
    return [{ globPattern: '**/*.srtopo' }];
  }
}

/** Formatting is of whole files only. */
class Capabilities extends DefaultLanguageServer {
  protected override buildInitializeResult(params: InitializeParams): InitializeResult {
    const { capabilities } = super.buildInitializeResult(params);
    return {
      capabilities: { ...capabilities, documentRangeFormattingProvider: false },
      serverInfo: { name: manifest.name, version: manifest.version },
    };
  }
}

export function serve(): void {
  const connection = createConnection(ProposedFeatures.all, process.stdin, process.stdout);
  const shared: LangiumSharedServices = inject(
    createDefaultSharedModule({ connection, ...EmptyFileSystem }),
    SrtopoGeneratedSharedModule,
    {
      ServiceRegistry: (services: LangiumSharedServices) => new OneLanguage(services),
      lsp: {
        LanguageServer: (services: LangiumSharedServices) => new Capabilities(services),
        DocumentUpdateHandler: (services: LangiumSharedServices) =>
          new Updates(services, uris => {
            for (const uri of uris) session.catalog.update(uri);
            diagnostics.refresh();
          }),
        WorkspaceSymbolProvider: ({ lsp }: LangiumSharedServices): WorkspaceSymbolProvider => ({
          getSymbols: ({ query }) =>
            workspaceSymbols(session, name => lsp.FuzzyMatcher.match(query, name)),
        }),
      },
      workspace: {
        DocumentBuilder: (services: LangiumSharedServices) => new OnDemandBuilder(services),
        LangiumDocuments: (services: LangiumSharedServices) => new DocumentHandles(services),
        WorkspaceManager: (services: LangiumSharedServices) =>
          new OnDemandWorkspace(services, folders => session.catalog.search(folders)),
      },
    },
  );
  const session = new Session(shared.workspace.TextDocuments);
  const { ready } = shared.workspace.WorkspaceManager;
  const diagnostics = new Diagnostics(connection, session, ready);
  shared.ServiceRegistry.register(
    inject(createDefaultCoreModule({ shared }), SrtopoGeneratedModule, SrtopoSyntaxModule, {
      lsp: () => providers(session, connection, shared),
    }),
  );
  shared.lsp.LanguageServer.onInitialize(({ capabilities }) => {
    session.capabilities = capabilities;
  });
  shared.workspace.ConfigurationProvider.onConfigurationSectionUpdate(() => {
    diagnostics.refreshViews();
  });
  answerRequests({ connection, session, diagnostics, ready });
  startLanguageServer(shared);
}
