// The WebAssembly built from assembly/. Its memory is fixed, so views of it stay valid.
import { existsSync, readFileSync } from 'node:fs';

type Constant = { value: number };

export interface Kernels {
  memory: { buffer: ArrayBuffer };

  LIST_LENGTH: Constant;
  TEXT_LENGTH: Constant;
  TOKENS: Constant;
  NUMBERS: Constant;
  TEXT: Constant;
  readTo: Constant;
  readArrays(offset: number, depth: number, afterValue: boolean): number;
  writeArrays(tokens: number, afterValue: boolean): number;

  BLOCK_LENGTH: Constant;
  X: Constant;
  Y: Constant;
  Z: Constant;
  COEFFICIENTS: Constant;
  POINTS: Constant;
  splitPoints(end: number): void;
  joinPoints(end: number): void;
  findRange(end: number): number;
  allFinite(end: number): number;
  turnLongitudes(end: number, shift: number): void;
  toAxes(end: number, eastOffset: number, northOffset: number, eastUnit: number, northUnit: number): void;
  fromAxes(end: number, eastOffset: number, northOffset: number, eastUnit: number, northUnit: number): void;
  mercatorForward(end: number, e2: number, radius: number, originPsi: number): void;
  mercatorInverse(end: number, radius: number, originPsi: number): void;
  lambertForward(
    end: number,
    e2: number,
    n: number,
    equatorRadius: number,
    originRadius: number,
    rotation: number,
  ): void;
  lambertInverse(end: number, n: number, equatorRadius: number, originRadius: number, rotation: number): void;
  transverseForward(end: number, e2: number, radius: number, originNorthing: number, etaLimit: number): void;
  transverseInverse(end: number, radius: number, originNorthing: number, etaLimit: number): void;
  geocentricForward(end: number, a: number, f: number): void;
  geocentricInverse(end: number, a: number, f: number): void;
  helmert(end: number, sourceA: number, sourceF: number, a: number, f: number): void;
}

// Node's types leave these to the DOM's.
declare const WebAssembly:
  | {
      validate(code: Uint8Array): boolean;
      Module: new (code: Uint8Array) => object;
      Instance: new (module: object, imports: object) => { exports: Kernels };
    }
  | undefined;

function instantiate(): Kernels | undefined {
  const file = new URL('../../kernels.wasm', import.meta.url);
  if (typeof WebAssembly === 'undefined' || !existsSync(file)) return undefined;
  const code = readFileSync(file);
  if (!WebAssembly.validate(code)) return undefined;
  const host = {
    readRareNumber: (start: number, end: number) => Number(bytes.toString('latin1', start, end)),
    writeRareNumber: (value: number, at: number) => at + bytes.write(JSON.stringify(value), at, 'latin1'),
  };
  let bytes: Buffer;
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { host });
    bytes = Buffer.from(exports.memory.buffer);
    return exports;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Undefined without the file, WebAssembly, SIMD or enough address space. JavaScript then does the work. */
export const wasm = instantiate();
