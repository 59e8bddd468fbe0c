import { svgDocument } from '../../language/diagram/svg.js';
import { whatIfScene } from '../../language/diagram/what-if.js';
import { scenarioText } from '../../language/explain/walk-summary.js';
import { pcap, whyNoCapture } from '../../language/formats/pcap.js';
import { nodeNamed, pathNamed } from '../../language/lower/find-by-name.js';
import { failuresNamed, packetAt, pathVia } from '../../language/lower/fragments.js';
import { Refusal } from '../../language/model/limits.js';
import type { Network } from '../../language/model/network.js';
import type { Path, Phase } from '../../language/model/path.js';
import type { Node } from '../../language/model/topology.js';
import { firstLoss, type Walk } from '../../language/routing/walk/walk.js';
import type { Snapshot } from '../../language/workspace/snapshot.js';
import { readText } from '../files.js';
import { packageFile } from '../installation.js';
import { htmlPage } from '../page.js';
import { deliver, loadLeniently } from './load.js';
import { json, lines, say } from './terminal.js';
import { walkJson, walkText } from './walk-output.js';

export interface WalkOptions {
  path?: string;
  from?: string;
  via?: string;
  at?: string;
  labels?: string;
  fail?: string[];
  phase: Phase;
  format: 'text' | 'json' | 'svg' | 'html' | 'pcap';
  output?: string;
}

export async function walkCommand(file: string, options: WalkOptions): Promise<number> {
  const analysis = loadLeniently(file);
  const paths = choosePaths(analysis.network, options);
  const from =
    options.from === undefined || options.via !== undefined
      ? undefined
      : nodeNamed(analysis.network, '--from', options.from);
  const unwalkable = paths.filter(path => path.ingresses.length === 0);
  for (const path of unwalkable)
    say(`srtopo: ${path.name} has no ingress to be walked from. "srtopo check" says why.`);
  const { engine } = analysis;
  const failed = failuresNamed(analysis.network, '--fail', options.fail);
  const walks = paths
    .flatMap(path => ingressesOf(path, from).map(ingress => engine.walk(path, ingress)))
    .map(intact =>
      failed.length > 0 ? engine.whatIf(intact.plan, failed, options.phase) : intact,
    );
  if (from && walks.length === 0)
    throw new Refusal(
      `--from "${from.name}": no chosen path starts there. Add --via to walk a list of segments.`,
    );
  if (paths.length === 0 && options.format === 'text')
    say(`srtopo: ${file} declares no path. Walk one with --from NODE --via "SEGMENTS".`);
  const written = options.format === 'pcap' ? capturable(walks, options) : walks;
  if (written.length > 0 || walks.length === 0)
    await deliver(analysis, options.output, render(analysis, written, options));
  return Number(unwalkable.length > 0 || written.length < walks.length || walks.some(firstLoss));
}

function capturable(walks: readonly Walk[], { output }: WalkOptions): Walk[] {
  if (output === undefined && process.stdout.isTTY)
    throw new Refusal('a capture is not text: give --output FILE');
  return walks.filter(walk => {
    const reason = whyNoCapture(walk);
    if (reason)
      say(
        `srtopo: ${walk.plan.path.name} from ${walk.plan.ingress.name} is not captured: ${reason}.`,
      );
    return !reason;
  });
}

const ingressesOf = (path: Path, only: Node | undefined): Node[] =>
  path.ingresses.map(({ value }) => value).filter(ingress => !only || ingress === only);

function choosePaths(network: Network, { path, from, via, at, labels }: WalkOptions): Path[] {
  if ([path, via, at ?? labels].filter(option => option !== undefined).length > 1)
    throw new Refusal('give only one of --path, --via and --labels');
  if (at !== undefined || labels !== undefined) {
    if (at === undefined || labels === undefined)
      throw new Refusal('--at and --labels go together');
    return [packetAt(network, nodeNamed(network, '--at', at), labels, '--labels')];
  }
  if (via !== undefined) {
    if (from === undefined) throw new Refusal('--via needs --from');
    return [pathVia(network, nodeNamed(network, '--from', from), via, '--via')];
  }
  return path === undefined ? network.paths : [pathNamed(network, '--path', path)];
}

function render(
  { engine, partial }: Snapshot,
  walks: readonly Walk[],
  { format, fail, phase }: WalkOptions,
): Iterable<string | Uint8Array> {
  if (format === 'json') return lines([json({ paths: walks.map(walkJson) })]);
  if (format === 'pcap') return pcap(walks);
  if (format === 'text')
    return lines(
      walks.flatMap((walk, i) => [
        ...(i > 0 ? [''] : []),
        ...walkText(walk, scenarioText(fail ?? [], phase)),
      ]),
    );
  const scene = whatIfScene(engine, walks[0], {
    failed: failuresNamed(engine.network, '--fail', fail),
    phase,
    partial,
  });
  if (walks.length > 1)
    say(
      `srtopo: a picture shows one walk, so this is ${scene.title}. Pick another with --path and --from.`,
    );
  return [
    format === 'svg'
      ? svgDocument(scene)
      : htmlPage({ scene, places: [] }, readText(packageFile('dist', 'webview.js')).text),
  ];
}
