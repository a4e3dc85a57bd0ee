// What the service asks of V8. These settings hold for the whole process.
import { executionAsyncResource } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';

const keptAlive: object[] = [];

/** Call once, before serving. */
export function tuneRuntime(): void {
  setPretenuring(false);
  // V8 gives a heap that allocates few objects only 8 MB to grow by, and buffers count. So every second body of
  // 100,000 points would set off a full collection, which takes as long as projecting them.
  setFlagsFromString('--heap-growing-percent=150');
  // A full collection that finds no tick alive drops their shape, and every `nextTick` takes a slow path from then on.
  process.nextTick(() => keptAlive.push(executionAsyncResource()));
}

/**
 * V8 allocates among the old objects what it has seen survive. That saves a large job a quarter of its time. But if
 * many small requests are in flight at an early collection, it takes their objects for long-lived too, and each is a
 * third dearer from then on. So it is on only while jobs run.
 */
export function setPretenuring(on: boolean): void {
  setFlagsFromString(`--${on ? '' : 'no-'}allocation-site-pretenuring`);
}
