import { spawnSync } from 'node:child_process';

const REPORT_PEAK =
  'data:text/javascript,import{writeSync}from"node:fs";process.on("exit",()=>writeSync(3,String(process.resourceUsage().maxRSS)))';

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** One cold run of a Node program, with its output thrown away. */
export function cold(args: string[]) {
  const started = performance.now();
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, ...args],
    { stdio: ['ignore', 'ignore', 'pipe', 'pipe'], encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status !== 0) throw new Error(`${args.join(' ')} exited with ${status}: ${stderr}`);
  return { ms: performance.now() - started, megabytes: Number(output[3]) / 1024 };
}

export async function timed(action: () => Promise<unknown>) {
  const started = performance.now();
  await action();
  return performance.now() - started;
}
