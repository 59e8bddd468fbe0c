/** The least of a BGP speaker: it lets one session come up on loopback, and keeps its updates. */
import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

const HEADER_BYTES = 19;
const LENGTH_AT = 16;
const TYPE_AT = 18;
const IDENTIFIER_AT = 24;
const OPEN = 1;
const UPDATE = 2;
const KEEPALIVE = Buffer.from(`${'ff'.repeat(16)}001304`, 'hex');

/** `updates` grows by the hex of each UPDATE message. */
export async function listenForBgp(address: string) {
  const updates: string[] = [];
  const server = createServer(socket => {
    let pending = Buffer.alloc(0);
    socket.on('error', () => socket.destroy());
    socket.on('data', data => {
      pending = Buffer.concat([pending, data]);
      while (pending.length >= HEADER_BYTES && pending.length >= pending.readUInt16BE(LENGTH_AT)) {
        const message = pending.subarray(0, pending.readUInt16BE(LENGTH_AT));
        pending = pending.subarray(message.length);
        if (message[TYPE_AT] === OPEN) answerOpen(socket, message);
        if (message[TYPE_AT] === UPDATE) updates.push(message.toString('hex'));
      }
    });
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, address), 'listening');
  return { port: (server.address() as AddressInfo).port, updates };
}

/** With the peer's own AS and capabilities, under another identifier. */
function answerOpen(socket: Socket, open: Buffer) {
  const answer = Buffer.from(open);
  answer.writeUInt32BE(open.readUInt32BE(IDENTIFIER_AT) + 1, IDENTIFIER_AT);
  socket.write(Buffer.concat([answer, KEEPALIVE]));
}
