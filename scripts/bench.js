// Runs bench/<topic>.ts on the built product. Without a topic it runs the vision benchmark.
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, ROOT, WITHOUT_DASHBOARD } from './setup.js';

const args = process.argv.slice(2);
const topic = args[0] && !args[0].startsWith('-') ? args.shift() : 'vision';
const topics = readdirSync(join(ROOT, 'bench')).flatMap((name) => /^(.+)\.ts$/.exec(name)?.[1] ?? []);
if (!topic || !topics.includes(topic)) {
  console.error(`There is no benchmark ${topic}. Choose from: ${topics.join(', ')}.`);
  process.exit(2);
}

install();
build(WITHOUT_DASHBOARD);
execFileSync(process.execPath, [join(ROOT, 'scripts', 'compile.js'), '.'], {
  cwd: join(ROOT, 'bench'),
  stdio: 'inherit',
});
const script = join(ROOT, 'bench', 'dist', `${topic}.js`);
// Vision runs here as the product runs it, and decoding alone gets the same help.
const env =
  (topic === 'vision' && (await import('@panelgate/backbone/huge-pages')).hugePageEnvironment()) || process.env;
process.exit(spawnSync(process.execPath, ['--expose-gc', script, ...args], { env, stdio: 'inherit' }).status ?? 1);
