import { createLogger, type Services } from '@panelgate/backbone';
import { startWorker } from '@panelgate/vision-worker';
import { runSupervised } from './supervise.js';

runSupervised((services: Services) => startWorker(services, createLogger('vision-worker')));
