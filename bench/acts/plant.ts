import { randomBytes, scryptSync } from 'node:crypto';
import { startApi } from '@panelgate/api';
import { Database } from '@panelgate/api/operations';
import { ANALYSIS_REPORTS, type AnalysisReport, createLogger, JobQueue, type Services } from '@panelgate/backbone';
import { Client, SIGNER } from '../plant/client.js';
import { Rig } from './rig.js';

export interface Person {
  name: string;
  client: Client;
}

/** The real API and its people. The model stands in for the vision worker and for a rig's agent. */
export interface Plant {
  database: Database;
  inspectors: [Person, Person];
  engineers: [Person, Person];
  lab: Person;
  rig: Rig;
  reports: JobQueue<AnalysisReport>;
  stop(): Promise<void>;
}

/** A stored hash names its own cost. At the real one, signing would take most of the run. */
function cheapHash(password: string): string {
  const salt = randomBytes(16);
  const key = scryptSync(password, salt, 32, { N: 16, r: 1, p: 1 });
  return ['scrypt', 16, 1, 1, salt.toString('base64'), key.toString('base64')].join('$');
}

export async function openPlant(services: Services): Promise<Plant> {
  const logger = createLogger('acts');
  const api = await startApi({ services, logger, demo: false }, { host: '127.0.0.1', port: 0 });
  const url = `http://127.0.0.1:${api.port}`;
  const database = api.app.get(Database);
  const admin = await Client.setUp({ greeting: `${url}/setup?token=${api.setupToken}` });

  async function hire(role: string, number: number): Promise<Person> {
    const [username, name, { password }] = [`${role}-${number}`, `Test ${role} ${number}`, SIGNER];
    await admin.ok('/users', { username, name, role, password });
    await database.user.update({ where: { username }, data: { passwordHash: cheapHash(password) } });
    return { name, client: await Client.signIn(url, { username, password }) };
  }
  const pair = (role: string): Promise<[Person, Person]> => Promise.all([hire(role, 1), hire(role, 2)]);
  const [inspectors, engineers, lab] = await Promise.all([pair('inspector'), pair('quality-engineer'), hire('lab', 1)]);
  const reports = new JobQueue(ANALYSIS_REPORTS, services, logger);
  const stop = (): Promise<void> => reports.close().finally(() => api.stop());
  return { database, inspectors, engineers, lab, rig: await Rig.connect(admin), reports, stop };
}
