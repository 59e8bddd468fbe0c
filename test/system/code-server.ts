/** conda-forge's code-server with the packaged extension, keeping all its files in one folder. */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { writeFiles } from '../support/write-files.js';

const INSTALLED_IN =
  process.env.SRTOPO_CODE_SERVER ?? join(homedir(), '.cache', 'srtopo', 'code-server');
const NODE = join(INSTALLED_IN, 'bin', 'node');
const ENTRY = join(INSTALLED_IN, 'share', 'code-server', 'out', 'node', 'entry.js');

const SERVING_FLAGS = [
  '--bind-addr=127.0.0.1:0',
  '--auth=none',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-proxy',
  '--disable-workspace-trust',
];

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.colorTheme': 'Default Light Modern',
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'workbench.tips.enabled': false,
  'git.openRepositoryInParentFolders': 'never',
  'git.autofetch': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'breadcrumbs.enabled': false,
  'extensions.autoCheckUpdates': false,
  'editor.fontSize': 13,
  'editor.fontFamily': 'DejaVu Sans Mono',
};

export class CodeServer {
  private process: ChildProcess | undefined;

  constructor(private readonly home: string) {}

  /** Where the packaged extension was unpacked. */
  get extension() {
    const extensions = join(this.home, 'extensions');
    const folder = readdirSync(extensions).find(name => name.startsWith('srtopo.'));
    return join(extensions, folder!);
  }

  /** Gives the host and port that it listens on. */
  start() {
    if (!existsSync(ENTRY)) {
      throw new Error(
        `The system tests need conda-forge's code-server in ${INSTALLED_IN}. ` +
          'Run .ci/run, or set SRTOPO_CODE_SERVER.',
      );
    }
    const data = join(this.home, 'data');
    const extensions = join(this.home, 'extensions');
    writeFiles(data, { 'User/settings.json': JSON.stringify(SETTINGS) });
    const command = [ENTRY, '--user-data-dir', data, '--extensions-dir', extensions];
    const env = {
      ...process.env,
      XDG_CONFIG_HOME: join(this.home, 'config'),
      XDG_DATA_HOME: join(this.home, 'share'),
      EXTENSIONS_GALLERY: '{}',
    };

    const install = [...command, '--install-extension', resolve('srtopo.vsix')];
    execFileSync(NODE, install, { env, stdio: 'pipe' });
    this.process = spawn(NODE, [...command, ...SERVING_FLAGS], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    return printedAddress(this.process);
  }

  /** Ends its whole process group, which holds the extension host and the language server. */
  stop() {
    if (this.process?.pid) process.kill(-this.process.pid, 'SIGKILL');
  }
}

function printedAddress(server: ChildProcess) {
  return new Promise<string>((found, reject) => {
    let printed = '';
    server.stdout!.on('data', data => {
      printed += data;
      const match = /http:\/\/(127\.0\.0\.1:\d+)/.exec(printed);
      if (match) found(match[1]!);
    });
    server.on('exit', () => reject(new Error(`code-server ended: ${printed}`)));
  });
}
