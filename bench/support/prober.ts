// Times small requests from a thread of its own, so that the pauses of the client that sends large ones are left out.
import { once } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { timed } from './measure.js';
import { Service } from './service.js';

const { url, pauseMs } = workerData as { url: string; pauseMs: number };
const service = new Service(url);
const body = JSON.stringify({ from: 4326, to: 32633, coordinates: [[15, 50]] });
const expected = Buffer.concat(await service.post('/v1/project', body));

async function probe(): Promise<number> {
  const { ms, result } = await timed(() => service.post('/v1/project', body));
  if (!Buffer.concat(result).equals(expected)) throw new Error(`A small request was answered with ${result}.`);
  return ms;
}

// They go out on a clock, whether or not the last was answered, so that a stall counts in full.
const times: Promise<number>[] = [];
const clock = setInterval(() => times.push(probe()), pauseMs);
parentPort!.postMessage('started');
await once(parentPort!, 'message');
clearInterval(clock);
parentPort!.postMessage(await Promise.all(times));
await service.close();
