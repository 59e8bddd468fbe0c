// Builds everything from a bare clone: installs the dependencies if need be, generates the parser, and bundles.
import { execFileSync, execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(fileURLToPath(import.meta.url));
process.chdir(root);
const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/**
 * Runs `step` unless it has already run on these inputs.
 * @param {string} stamp @param {string[]} inputs @param {() => void} step
 * @returns {void}
 */
function unlessCurrent(stamp, inputs, step) {
  const hash = createHash('sha256')
    .update(
      inputs
        .filter(existsSync)
        .map(input => readFileSync(input, 'utf8'))
        .join(),
    )
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
  step();
  writeFileSync(stamp, hash);
}

/** @returns {void} */
function install() {
  const complete = Object.keys(manifest.devDependencies).every(name =>
    existsSync(join('node_modules', name, 'package.json')),
  );
  // The flags undo what `npm install --global git+URL` passes down to its `prepare` step.
  if (!complete)
    execSync(
      'npm ci --global=false --include=dev --ignore-scripts --dry-run=false --no-audit --no-fund',
      { stdio: ['ignore', 2, 2] },
    );
}

/**
 * `npm install --global git+URL` links its temporary clone into place, and would then unpack the package through
 * that link and delete the clone. An empty folder in the link's place lets the package land.
 * @returns {void}
 */
function unlinkTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (process.env.npm_config_global !== 'true' || !prefix || !/[\\/]git-clone[^\\/]*$/.test(root))
    return;
  const link = join(
    prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    manifest.name,
  );
  if (
    !existsSync(link) ||
    !lstatSync(link).isSymbolicLink() ||
    realpathSync(link) !== realpathSync(root)
  )
    return;
  rmSync(link);
  mkdirSync(link);
}

/**
 * The licence of each package that is in a bundle.
 * @param {string[]} inputs
 * @returns {string}
 */
function notices(inputs) {
  const folders = new Set(
    inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  return [...folders]
    .sort()
    .map(folder => {
      const { name, version, license } = JSON.parse(
        readFileSync(join(folder, 'package.json'), 'utf8'),
      );
      const file = readdirSync(folder).find(entry => /^licen[cs]e/i.test(entry));
      if (!file) throw new Error(`${name} has no licence file to pass on.`);
      return `${name} ${version} (${license})\n\n${readFileSync(join(folder, file), 'utf8').trim()}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}

install();
unlinkTemporaryClone();
const syntax = join('language', 'syntax');
unlessCurrent(
  join(syntax, 'generated', '.stamp'),
  [join(syntax, 'srtopo.langium'), join(syntax, 'langium-config.json'), 'package-lock.json'],
  () => {
    rmSync(join(syntax, 'generated'), { recursive: true, force: true });
    execFileSync(
      process.execPath,
      [join(root, 'node_modules', 'langium-cli', 'bin', 'langium.js'), 'generate'],
      { cwd: syntax, stdio: ['ignore', 2, 2] },
    );
  },
);

const { build } = await import('esbuild');
const debug = process.argv.includes('--debug');
const common = {
  bundle: true,
  minify: !debug,
  sourcemap: debug,
  metafile: true,
  legalComments: 'none',
  logLevel: 'warning',
};
const forNode = { ...common, platform: 'node', target: 'node20', format: 'cjs' };
rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...forNode,
    entryPoints: ['server/cli/main.ts'],
    outfile: 'dist/srtopo.cjs',
    banner: { js: '#!/usr/bin/env node' },
  }),
  build({
    ...forNode,
    entryPoints: ['client/extension/main.ts'],
    outfile: 'dist/extension.cjs',
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: ['client/webview/main.ts'],
    outfile: 'dist/webview.js',
    format: 'iife',
    target: 'es2022',
    loader: { '.css': 'text' },
  }),
]);
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  notices(results.flatMap(result => Object.keys(result.metafile.inputs))),
);
