import { z } from 'zod';

export const ROLES = ['viewer', 'inspector', 'quality-engineer', 'lab', 'admin'] as const;
export const roleSchema = z.enum(ROLES);
export type Role = z.infer<typeof roleSchema>;

/** `inspect` includes receiving; `decide` signs lots; `engineer` covers modules, switching and suppliers. */
export const PERMISSIONS = ['read', 'inspect', 'decide', 'engineer', 'lab', 'administer'] as const;
export type Permission = (typeof PERMISSIONS)[number];

const GRANTS: Record<Role, readonly Permission[]> = {
  viewer: ['read'],
  inspector: ['read', 'inspect'],
  'quality-engineer': ['read', 'inspect', 'decide', 'engineer'],
  lab: ['read', 'lab'],
  admin: PERMISSIONS,
};

export function roleMay(role: Role, permission: Permission): boolean {
  return GRANTS[role].includes(permission);
}
