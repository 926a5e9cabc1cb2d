// `panelgate serve`, on the database that `npm run dev` keeps running.
const { serve } = await import(new URL('../../apps/cli/dist/serve/serve.js', import.meta.url).href);

if (process.connected) {
  process.once('disconnect', () => process.emit('SIGTERM', 'SIGTERM'));
  await serve(JSON.parse(process.argv[2] ?? ''));
}
