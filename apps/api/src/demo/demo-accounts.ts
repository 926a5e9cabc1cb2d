import type { Role } from '@panelgate/contracts';

const PASSWORD = 'panelgate-demo';

function account(role: Role, name: string): { username: string; name: string; role: Role; password: string } {
  return { username: role, name, role, password: PASSWORD };
}

/** The sign-in page of a demo plant shows these to anyone. */
export const DEMO_ACCOUNTS = [
  account('quality-engineer', 'Demo quality engineer'),
  account('inspector', 'Demo inspector'),
  account('lab', 'Demo lab planner'),
  account('admin', 'Demo admin'),
];
