// V8 frees a large buffer only in a collection, and makes a full one for every few that pile up. Memory that is moved
// to a closed port is freed at once.
const { port1: nowhere } = new MessageChannel();
nowhere.close();

/** Smaller buffers do not pile up, and may share their memory with others. */
const LEAST_BYTES = 64 * 1024;

/** Leaves these arrays empty, and every other view of their memory too. */
export function free(...arrays: ArrayBufferView[]): void {
  const large = arrays.filter(({ byteLength }) => byteLength >= LEAST_BYTES).map(({ buffer }) => buffer as ArrayBuffer);
  if (large.length > 0) nowhere.postMessage(null, large);
}
