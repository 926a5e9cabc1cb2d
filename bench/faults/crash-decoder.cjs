// Preloaded into every process of a fault run. No file is known that really crashes libvips, so this ends the process
// at the moment that sharp's native code is asked for the pixels of a file that ends in the marker.
const { readFileSync } = require('node:fs');

const MARKER = 'CRASH-THE-DECODER';
const dlopen = process.dlopen.bind(process);

/** @type {typeof process.dlopen} */
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  const native = /** @type {{ exports: Record<string, Function | undefined> }} */ (module).exports;
  const { pipeline } = native;
  if (!pipeline || !native.libvipsVersion) return;
  native.pipeline = (/** @type {{ input: { file?: string } }} */ options, /** @type {unknown[]} */ ...others) => {
    const { file } = options.input;
    if (file && readFileSync(file).subarray(-MARKER.length).toString() === MARKER) process.kill(process.pid, 'SIGKILL');
    return pipeline(options, ...others);
  };
};
