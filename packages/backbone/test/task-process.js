import { serveTasks } from '../dist/isolation.js';

serveTasks(async (task) => {
  if (task === 'crash') process.kill(process.pid, 'SIGKILL');
  if (task === 'hang') await new Promise(() => undefined);
  if (task === 'throw') throw new Error('thrown');
  if (task === 'slow') await new Promise((done) => setTimeout(done, 500));
  return process.pid;
});
