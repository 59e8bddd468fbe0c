/** Times on a warm language server, from the client's message to the server's answer. */
import { Client } from '../support/client.js';
import { median, timed } from './measure.js';

const FILE = 'network.srtopo';

/** The milliseconds that each action takes, by its name in the table. */
export async function editing(program: string, folder: string, text: string, rounds: number) {
  const client = await new Client(program, folder).start();

  async function picture() {
    const { scene } = await client.ask('srtopo/scene', FILE);
    requireAnswer(scene);
  }

  async function hover(marked: string) {
    requireAnswer(await client.at('hover', FILE, marked));
  }

  async function completion(marked: string) {
    const { items } = await client.at('completion', FILE, marked);
    requireAnswer(items.length);
  }

  async function change(to: string, codes: string[]) {
    await client.set(FILE, to);
    await client.diagnostics(FILE, codes);
  }

  /** Makes the edit in even rounds, and undoes it in odd ones. */
  function thereAndBack(edited: string) {
    return (round: number) =>
      round % 2 === 0 ? change(edited, ['adjacency-after-anycast']) : change(text, []);
  }

  async function medianTime(action: (round: number) => Promise<void>) {
    const times = [];
    for (let round = 0; round < 2 * rounds; round++) times.push(await timed(() => action(round)));
    return median(times);
  }

  try {
    await change(text, []);
    const path = /^path route0 .*/m.exec(text)![0];
    const secondSegment = path.replace(', ', ', |');
    const brokenPath = text.replace(path, path.replace(/via .*/, 'via pop0, n0 -> n1'));
    const alsoNewMetric = brokenPath.replace(/metric \d+/, 'metric 1');
    return {
      "panel's first picture": await timed(picture),
      'hover': await medianTime(() => hover(secondSegment)),
      'completion': await medianTime(() => completion(secondSegment)),
      'edit a path': await medianTime(thereAndBack(brokenPath)),
      'edit a metric': await medianTime(thereAndBack(alsoNewMetric)),
    };
  } finally {
    client.stop();
  }
}

function requireAnswer(answer: unknown) {
  if (!answer) throw new Error('The server gave an empty answer.');
}
