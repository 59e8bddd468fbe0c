/** A real VS Code (code-server) with the packaged extension installed, driven through Chromium. */
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';
import { chromium, type Browser, type Page } from 'playwright-core';

const CODE_SERVER =
  process.env.SRTOPO_CODE_SERVER ?? join(homedir(), '.cache', 'srtopo', 'code-server');

export function program(name: string, hint = 'Run .ci/run, or install it.') {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  const found = folders.map(folder => join(folder, name)).find(existsSync);
  if (!found) throw new Error(`The system tests need ${name}, which is not on the PATH. ${hint}`);
  return found;
}

const launchBrowser = () =>
  chromium.launch({
    executablePath:
      process.env.SRTOPO_CHROMIUM ?? program('chromium', 'Install it, or set SRTOPO_CHROMIUM.'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });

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

export class Editor {
  readonly home = mkdtempSync(join(tmpdir(), 'srtopo-editor-'));
  /** The workspace: a copy of the examples. */
  readonly folder = join(this.home, 'lab');
  address = '';
  page!: Page;
  browser!: Browser;
  private server!: ChildProcess;

  /** Where the packaged extension was unpacked. */
  get extension() {
    const extensions = join(this.home, 'extensions');
    return join(
      extensions,
      readdirSync(extensions).find(name => name.startsWith('srtopo.'))!,
    );
  }

  async start() {
    const entry = join(CODE_SERVER, 'share', 'code-server', 'out', 'node', 'entry.js');
    if (!existsSync(entry))
      throw new Error(
        `The system tests need conda-forge's code-server in ${CODE_SERVER}. Run .ci/run, or set SRTOPO_CODE_SERVER.`,
      );
    cpSync('examples', this.folder, { recursive: true });
    mkdirSync(join(this.home, 'data', 'User'), { recursive: true });
    writeFileSync(join(this.home, 'data', 'User', 'settings.json'), JSON.stringify(SETTINGS));
    const node = join(CODE_SERVER, 'bin', 'node');
    const common = [
      entry,
      '--user-data-dir',
      join(this.home, 'data'),
      '--extensions-dir',
      join(this.home, 'extensions'),
    ];
    const env = {
      ...process.env,
      XDG_CONFIG_HOME: join(this.home, 'config'),
      XDG_DATA_HOME: join(this.home, 'share'),
      EXTENSIONS_GALLERY: '{}',
    };
    execFileSync(node, [...common, '--install-extension', resolve('srtopo.vsix')], {
      env,
      stdio: 'pipe',
    });
    const flags =
      '--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy --disable-workspace-trust'.split(
        ' ',
      );
    this.server = spawn(node, [...common, ...flags], {
      env,
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    this.address = await new Promise((found, reject) => {
      let printed = '';
      this.server.stdout!.on('data', data => {
        const match = /http:\/\/(127\.0\.0\.1:\d+)/.exec((printed += data));
        if (match) found(match[1]!);
      });
      this.server.on('exit', () => reject(new Error(`code-server ended: ${printed}`)));
    });
    this.browser = await launchBrowser();
    this.page = await this.browser.newPage({ viewport: { width: 1440, height: 860 } });
    this.page.setDefaultTimeout(30_000);
    return this;
  }

  async load() {
    await this.page.goto(`http://${this.address}/?folder=${this.folder}`);
    await this.page
      .locator('.explorer-folders-view')
      .getByText('anycast.srtopo', { exact: true })
      .waitFor({ timeout: 90_000 });
    await this.command('View: Close Primary Side Bar');
    return this;
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.pid) process.kill(-this.server.pid, 'SIGKILL');
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Types into the quick input, and takes the row that shows `wanted`. */
  async pick(text: string, wanted: string) {
    await this.page.locator('.quick-input-widget input').first().fill(text);
    await this.page
      .locator('.quick-input-list .monaco-list-row', { hasText: wanted })
      .first()
      .click();
  }

  private async quickOpen() {
    await this.page.locator('.command-center-center').first().click();
  }

  async command(title: string) {
    await this.quickOpen();
    await this.pick(`>${title}`, title);
  }

  /** Opens a file in the first column, after writing `text` to it if that is given. */
  async open(name: string, text?: string) {
    if (text !== undefined) writeFileSync(join(this.folder, name), text);
    await this.command('View: Focus First Editor Group');
    await this.quickOpen();
    await this.pick(join(this.folder, name), basename(name));
    await this.page.locator(`.monaco-editor[data-uri$="/${name}"] .view-line`).first().waitFor();
  }

  async goTo(line: number, column: number) {
    await this.command('View: Focus First Editor Group');
    await this.quickOpen();
    await this.page.locator('.quick-input-widget input').first().fill(`:${line}:${column}`);
    await this.page.keyboard.press('Enter');
  }

  async hover(line: number, column: number) {
    await this.page.keyboard.press('Escape');
    await this.goTo(line, column);
    await this.command('Show or Focus Hover');
    return this.page.locator('.monaco-hover:not(.hidden)').filter({ visible: true }).first();
  }

  /** Runs the quick fix at the cursor whose title holds `title`. */
  async quickFix(title: string) {
    await this.command('Quick Fix...');
    await this.page.locator('.action-widget .monaco-list-row', { hasText: title }).waitFor();
    for (
      let row = 0;
      row < 10 &&
      !(await this.page.locator('.action-widget .monaco-list-row.focused').innerText()).includes(
        title,
      );
      row++
    )
      await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('Enter');
  }

  /** Takes what a save dialog proposes, once that ends in `name`. */
  async acceptPath(name: string) {
    await this.page.waitForFunction(
      end =>
        document.querySelector<HTMLInputElement>('.quick-input-widget input')?.value.endsWith(end),
      name,
    );
    await this.page.getByRole('button', { name: 'OK', exact: true }).click();
  }

  async text() {
    const lines = await this.page
      .locator('.editor-group-container')
      .first()
      .locator('.view-lines .view-line')
      .evaluateAll(all =>
        all.map(line => ({
          top: parseFloat((line as HTMLElement).style.top),
          text: line.textContent,
        })),
      );
    return lines
      .sort((a, b) => a.top - b.top)
      .map(line => line.text.replaceAll('\u00a0', ' '))
      .join('\n');
  }

  get panel() {
    return this.page.frameLocator('iframe.webview.ready').first().frameLocator('#active-frame');
  }

  node(name: string) {
    return this.panel.locator(`[data-node="n:${name}"]`);
  }

  place(name: string) {
    return this.node(name)
      .locator('.body')
      .evaluate(body => [body.getAttribute('x'), body.getAttribute('y')]);
  }

  summary() {
    return this.panel.locator('.summary').innerText();
  }

  /** Clicks a button in the panel. */
  press(name: string) {
    return this.panel.getByRole('button', { name, exact: true }).last().click();
  }

  async openPanel() {
    await this.page.locator('.editor-actions [aria-label*="Open Packet Walk"]').first().click();
    await this.panel.locator('.picture .node').first().waitFor();
  }
}
