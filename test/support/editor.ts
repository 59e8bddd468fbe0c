import { onTestFinished } from 'vitest';
import { PROGRAM, scratch } from './cli.js';
import { Client } from './client.js';

/** A server on a folder with these files, of which the first is open. */
export async function serve(files: Record<string, string>) {
  const client = await new Client(PROGRAM, scratch(files)).start();
  onTestFinished(() => client.stop());
  const [name, text] = Object.entries(files)[0]!;
  await client.set(name, text);
  return client;
}
