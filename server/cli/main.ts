/** The `srtopo` command. */
import { CommanderError } from 'commander';
import { Refusal } from '../../language/shapes.js';
import { EXIT } from './exit-status.js';
import { say, watchOutput } from './output.js';
import { program } from './program.js';

watchOutput();
program.parseAsync().catch(fail);

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or its complaint.
    process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.refused;
    return;
  }
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Refusal) say(`srtopo: ${message}`);
  else say(`srtopo: internal error: ${message}. Set SRTOPO_DEBUG=1 for details to report.`);
  if (process.env.SRTOPO_DEBUG && error instanceof Error) say(error.stack ?? '');
  process.exitCode = EXIT.refused;
}
