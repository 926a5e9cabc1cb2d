import { readFileSync } from 'node:fs';

type Procedure = (...values: number[]) => void;

/** The exports of assembly/resample.ts. */
export interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): number };
  setHomography: Procedure;
  setLens: Procedure;
  setSamples: Procedure;
  setBox: Procedure;
  setWindow: Procedure;
  sampleRow: Procedure;
}

// Node has WebAssembly, but TypeScript declares it only with the browser's library.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 65_536;
// The same path from src/ and from dist/.
const BINARY = new URL('../../dist/resample.wasm', import.meta.url);

let kernel: Kernel | undefined;

/** This thread's kernel, with at least `bytes` of memory. The memory is reused, and never shrinks. */
export function kernelWith(bytes: number): Kernel {
  kernel ??= new WebAssembly.Instance(new WebAssembly.Module(readFileSync(BINARY))).exports;
  const lacking = bytes - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  return kernel;
}
