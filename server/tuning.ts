// What the service asks of V8. These settings hold for the whole process.
import { executionAsyncResource } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';

const keptAlive: object[] = [];
let isRoomy = false;

/** Call once, before serving. */
export function tuneRuntime(): void {
  setPretenuring(false);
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

/**
 * V8 lets a heap that allocates few objects grow by only 8 MB, and buffers count, so one large body sets off several
 * full collections. More room all the time would cost a busy service half as much memory again.
 */
export function setRoomyHeap(on: boolean): void {
  if (on !== isRoomy) setFlagsFromString(`--heap-growing-percent=${on ? 150 : 0}`);
  isRoomy = on;
}
