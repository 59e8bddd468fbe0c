/** The `srtopo` command. Each command's code is loaded only when it runs. */
import { Command, CommanderError, Option } from 'commander';
import { TARGETS } from '../../language/formats/export/targets.js';
import { Refusal } from '../../language/model/limits.js';
import manifest from '../../package.json' with { type: 'json' };
import { say, watchOutput } from './terminal.js';

const format = (...others: string[]): Option =>
  new Option('--format <format>', 'the form of the result')
    .choices(['text', ...others])
    .default('text');
const repeated = (flags: string, help: string): Option =>
  new Option(flags, `${help}; may be repeated`).argParser(
    (value, earlier: string[] | undefined) => [...(earlier ?? []), value],
  );
const failures = (): Option =>
  repeated('--fail <failure>', 'a node, a LAN, "A -- B", "A -- B on NAME" or "srlg NAME"');

/** An action whose result is the exit status. Commander has already checked the arguments against the definition. */
function run<P extends unknown[]>(
  loadAction: () => Promise<(...parameters: P) => Promise<number>>,
): (...parameters: P) => Promise<void> {
  return async (...parameters) => {
    process.exitCode = await (await loadAction())(...parameters);
  };
}

const program = new Command('srtopo')
  .description('Checks SR-MPLS designs and walks their packets.')
  .version(manifest.version)
  .showHelpAfterError('Add --help for the usage.')
  .addHelpText(
    'after',
    '\nExit status: 0, all is well; 1, an error or an undelivered branch was found; 2, bad usage or an unreadable file.',
  )
  .exitOverride();

program
  .command('check')
  .description('report what would lose a packet')
  .argument('<file...>', 'topologies; each is checked with what it imports')
  .addOption(format('json', 'sarif'))
  .action(run(async () => (await import('./check.js')).check));

program
  .command('walk')
  .description('follow a packet hop by hop; with no option, every declared path')
  .argument('<file>', 'a topology')
  .option('--path <name>', 'a declared path or packet')
  .option('--from <node>', 'the ingress')
  .option('--via <segments>', 'a segment list, such as "GroupA, PE3"')
  .option('--at <node>', 'where a pasted stack arrives')
  .option('--labels <labels>', 'that stack, top first, such as 7100,2030')
  .addOption(failures())
  .addOption(
    new Option('--phase <phase>', 'after convergence, or in the first 50 ms')
      .choices(['converged', 'repair'])
      .default('converged'),
  )
  .addOption(format('json', 'svg', 'html', 'pcap'))
  .option('--output <file>', 'write the result there')
  .action(run(async () => (await import('./walk.js')).walkCommand));

program
  .command('tables')
  .description('print the LFIBs and V-LFIBs')
  .argument('<file>', 'a topology')
  .addOption(repeated('--node <name>', 'only this node'))
  .addOption(failures())
  .addOption(format('json'))
  .action(run(async () => (await import('./tables.js')).tables));

program
  .command('find')
  .description('find the best segment lists to a node, a group or a peering')
  .argument('<file>', 'a topology')
  .requiredOption('--from <node>', 'the ingress')
  .requiredOption('--to <segment>', 'where the list ends')
  .addOption(
    repeated(
      '--through <part>',
      'a node, a group, a link or "srlg NAME" that every route crosses, in this order',
    ),
  )
  .addOption(repeated('--avoid <part>', 'one that no route crosses'))
  .option('--msd <labels>', "the most labels to push; by default the ingress's MSD")
  .addOption(format('json'))
  .action(run(async () => (await import('./plan.js')).findCommand));

program
  .command('diff')
  .description('report what a change breaks, fixes, moves or relabels')
  .argument('<old>', 'the topology before')
  .argument('<new>', 'the topology after')
  .addOption(format('json', 'markdown'))
  .action(run(async () => (await import('./plan.js')).diffCommand));

program
  .command('format')
  .description('rewrite files in the house style')
  .argument('<file...>', 'topologies')
  .option('--check', 'change nothing, and exit 1 if a file would change')
  .action(run(async () => (await import('./format.js')).formatCommand));

program
  .command('import')
  .description('write a topology from router configs, IS-IS databases or graphs')
  .argument('<file-or-folder...>', 'each is recognised by its content')
  .requiredOption('--output <file>', 'the topology to write')
  .option('--force', 'replace it if it exists')
  .action(run(async () => (await import('./import.js')).importCommand));

program
  .command('export')
  .description('write the network, or its policies, for another program')
  .argument('<file>', 'a topology')
  .addOption(new Option('--to <target>', 'what to write').choices(TARGETS).makeOptionMandatory())
  .option('--output <path>', "write the result there; a folder for routers' configs")
  .option('--force', 'in that folder, replace files that srtopo did not write')
  .addOption(repeated('--path <name>', 'only this path as a policy'))
  .option('--from <node>', 'only the policies of this ingress')
  .addOption(
    repeated('--controller <address>', "for exabgp, the controller's own IPv4 or IPv6 address"),
  )
  .action(run(async () => (await import('./export.js')).exportCommand));

program
  .command('lsp')
  .description('serve an editor by the language server protocol')
  .option('--stdio', 'talk on standard input and output (the default)')
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  .action(async () => {
    (await import('../lsp/server.js')).serve();
  });

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  say(
    error instanceof Refusal
      ? `srtopo: ${message}`
      : `srtopo: internal error: ${message}. Set SRTOPO_DEBUG=1 for details to report.`,
  );
  if (process.env.SRTOPO_DEBUG && error instanceof Error) say(error.stack ?? '');
  process.exitCode = 2;
}

watchOutput();
program.parseAsync().catch(fail);
