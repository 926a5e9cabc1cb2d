import { z } from 'zod';

export const ROLES = ['viewer', 'inspector', 'quality-engineer', 'lab', 'admin'] as const;
export const roleSchema = z.enum(ROLES);
export type Role = z.infer<typeof roleSchema>;

/** `inspect` includes receiving; `decide` signs lots; `engineer` covers modules, switching and suppliers. */
export const PERMISSIONS = ['read', 'inspect', 'decide', 'engineer', 'lab', 'administer', 'rig-agent'] as const;
export type Permission = (typeof PERMISSIONS)[number];

/** A rig agent's token is no person's role: it may do an agent's work and nothing else. */
export type TokenRole = Role | 'rig';

const GRANTS: Record<TokenRole, readonly Permission[]> = {
  viewer: ['read'],
  inspector: ['read', 'inspect'],
  'quality-engineer': ['read', 'inspect', 'decide', 'engineer'],
  lab: ['read', 'lab'],
  admin: ['read', 'inspect', 'decide', 'engineer', 'lab', 'administer'],
  rig: ['rig-agent'],
};

export function roleMay(role: TokenRole, permission: Permission): boolean {
  return GRANTS[role].includes(permission);
}
