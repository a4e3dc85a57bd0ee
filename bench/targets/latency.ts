import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { countries, PAIRS, pointsFor, positionsFor } from '../support/data.js';
import { median, percentile, printRow, verdict, type Benchmark } from '../support/measure.js';
import { withService, type Service } from '../support/service.js';

const TARGET_MS = 50;
const PAUSE_MS = 5;
const SECONDS = 5;
const PROBER = new URL('../support/prober.js', import.meta.url);

type Large = (service: Service) => Promise<unknown>;

function largeRequests(): Record<string, Large> {
  const pair = PAIRS[6];
  const { from, to } = pair;
  const positions = positionsFor(pair, 1_000_000);
  const json = (request: object): Large => {
    const body = Buffer.from(JSON.stringify(request));
    return (service) => service.post('/v1/project', body);
  };
  const file = (body: Buffer, type: string): Large => {
    return (service) => service.post(`/v1/project/bulk?from=${from}&to=${to}`, body, type);
  };
  const line = {
    type: 'LineString',
    coordinates: [
      [-170, -80],
      [170, 80],
    ],
  };
  return {
    '1M points, JSON': json({ from, to, coordinates: positions }),
    '10M points, binary': file(
      Buffer.concat(Array(10).fill(Buffer.from(pointsFor(pair, 1e6).buffer))),
      'application/octet-stream',
    ),
    '1M rows, CSV': file(Buffer.from(`lon,lat\n${positions.join('\n')}\n`), 'text/csv'),
    'countries, GeoJSON': json({ from: 4326, to: 8857, geometry: countries() }),
    'one line, densified': json({ from: 4326, to: 8857, geometry: line, densify: 0.0001 }),
  };
}

async function timesDuring(service: Service, large: Large): Promise<number[]> {
  const prober = new Worker(PROBER, { workerData: { url: service.url, pauseMs: PAUSE_MS } });
  try {
    await once(prober, 'message');
    for (const end = performance.now() + 1000 * SECONDS; performance.now() < end;) await large(service);
    prober.postMessage('stop');
    return (await once(prober, 'message'))[0] as number[];
  } finally {
    await prober.terminate();
  }
}

export const latency: Benchmark = async () => {
  console.log(`One-point requests, every ${PAUSE_MS} ms, while large ones run back to back`);
  printRow('during', 'median', '99th', 'slowest');
  const larges = largeRequests();
  let worst = 0;
  await withService('gridnorth', async (service) => {
    for (const [name, large] of Object.entries(larges)) {
      const times = await timesDuring(service, large);
      const figures = [median(times), percentile(times, 0.99), percentile(times, 1)];
      printRow(name, ...figures.map((ms) => `${ms.toFixed(1)} ms`));
      worst = Math.max(worst, figures[1]);
    }
  });
  return verdict(`99th percentile ${worst.toFixed(1)} ms`, `under ${TARGET_MS} ms`, worst < TARGET_MS);
};
