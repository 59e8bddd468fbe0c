/** Times on a warm language server, from the client's message to the server's answer. */
import { Client } from '../support/client.js';
import { median, timed } from './measure.js';

const FILE = 'network.srtopo';

export async function editing(program: string, folder: string, text: string, rounds: number) {
  const client = await new Client(program, folder).start();
  try {
    await client.set(FILE, text);
    await client.diagnostics(FILE, []);
    const answer = async (request: Promise<any>, isUseful: (result: any) => unknown) => {
      if (!isUseful(await request)) throw new Error('The server gave an empty answer.');
    };
    const repeated = async (action: (round: number) => Promise<unknown>) => {
      const times = [];
      for (let round = 0; round < 2 * rounds; round++) times.push(await timed(() => action(round)));
      return median(times);
    };
    const thereAndBack = (edited: string) =>
      repeated(async round => {
        await client.set(FILE, round % 2 ? text : edited);
        await client.diagnostics(FILE, round % 2 ? [] : ['adjacency-after-anycast']);
      });
    const path = /^path route0 .*/m.exec(text)![0];
    const broken = text.replace(path, path.replace(/via .*/, 'via pop0, n0 -> n1'));
    const segment = path.replace(', ', ', |');
    return {
      "panel's first picture": await timed(() =>
        answer(client.ask('srtopo/scene', FILE), ({ scene }) => scene),
      ),
      'hover': await repeated(() => answer(client.at('hover', FILE, segment), hover => hover)),
      'completion': await repeated(() =>
        answer(client.at('completion', FILE, segment), list => list.items.length),
      ),
      'edit a path': await thereAndBack(broken),
      'edit a metric': await thereAndBack(broken.replace(/metric \d+/, 'metric 1')),
    };
  } finally {
    client.stop();
  }
}
