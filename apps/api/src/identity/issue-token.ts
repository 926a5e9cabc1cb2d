import { parseInput } from '@panelgate/contracts';
import { Changes, Database, migrate, systemActor } from '../platform/index.js';
import { createToken, type NewToken, newTokenSchema } from './tokens.js';

/** Makes a token with no server: whoever can open the database is trusted with it already. */
export async function issueToken(databaseUrl: string, request: NewToken): Promise<string> {
  const fields = parseInput(newTokenSchema, request);
  await migrate(databaseUrl);
  const database = new Database(databaseUrl);
  try {
    return (
      await new Changes(database, false).run(systemActor('Command line'), (change) => createToken(change, fields))
    ).secret;
  } finally {
    await database.$disconnect();
  }
}
