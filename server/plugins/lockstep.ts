// Requests that arrive together go through each stage together. One at a time, each stage would push the code of the
// others out of the processor's caches, which costs a small request more than its own work does.
import type { FastifyInstance } from 'fastify';

/** A group is closed at either limit, since its first answer waits for its last. */
const GROUP_SIZE = 64;
const GROUP_MS = 4;

type Done = (error?: Error) => void;

/** Fastify catches what is thrown beyond a hook only while that hook is still running. */
function resume(done: Done): void {
  try {
    done();
  } catch (error) {
    done(error as Error);
  }
}

function resumeAll(stage: Done[]): void {
  for (const done of stage) resume(done);
  stage.length = 0;
}

export function useLockstep(app: FastifyInstance): void {
  const toRead: Done[] = [];
  const toHandle: Done[] = [];
  const toSerialize: Done[] = [];
  const toSend: Done[] = [];
  let advancing = false;

  const advance = (): void => {
    advancing = true;
    for (let next = 0; next < toHandle.length;) {
      const end = Math.min(next + GROUP_SIZE, toHandle.length);
      const closesAt = performance.now() + GROUP_MS;
      do resume(toHandle[next++]);
      while (next < end && performance.now() < closesAt);
      // A failure to send starts over with its error.
      do {
        resumeAll(toSerialize);
        resumeAll(toSend);
      } while (toSerialize.length > 0);
    }
    toHandle.length = 0;
    advancing = false;
  };
  const joining = (stage: Done[]) => (_request: unknown, _reply: unknown, _payload: unknown, done: Done) =>
    void (advancing ? stage.push(done) : done());

  // Only this stage waits for the event loop. The others follow before its next read from the sockets, so a client
  // that has closed its own side is still answered.
  app.addHook('onRequest', (_request, _reply, done) => {
    if (toRead.push(done) === 1) setImmediate(resumeAll, toRead);
  });
  // Bodies that have arrived are read in ticks, which all run before a microtask.
  app.addHook('preValidation', (_request, _reply, done) => {
    if (toHandle.push(done) === 1) queueMicrotask(advance);
  });
  app.addHook('preSerialization', joining(toSerialize));
  app.addHook('onSend', joining(toSend));
}
