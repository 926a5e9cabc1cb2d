import type { Permission } from '@panelgate/contracts';
import {
  type Icon,
  IconAdjustments,
  IconBuildingFactory2,
  IconArrowsUpDown,
  IconBolt,
  IconChartLine,
  IconFileAlert,
  IconClipboardCheck,
  IconDeviceTablet,
  IconHistory,
  IconHome,
  IconKey,
  IconPackages,
  IconServer,
  IconTemperature,
  IconTruckDelivery,
  IconUsers,
  IconWebhook,
} from '@tabler/icons-react';
import type { Messages } from 'next-intl';

type NavLabel = keyof Messages['common']['nav'];

export interface NavItem {
  href: string;
  label: NavLabel;
  icon: Icon;
  permission?: Permission;
  /** Further paths under which this item shows as the current one. */
  also?: string[];
}

export const NAVIGATION: { label: NavLabel; items: NavItem[] }[] = [
  {
    label: 'floor',
    items: [
      { href: '/', label: 'today', icon: IconHome },
      { href: '/receive', label: 'receive', icon: IconTruckDelivery, permission: 'inspect', also: ['/import'] },
      { href: '/lots', label: 'lots', icon: IconPackages, also: ['/lot', '/unit', '/inspect'] },
      { href: '/rigs', label: 'rigs', icon: IconBolt, also: ['/rig', '/rig-run'] },
      { href: '/nonconformances', label: 'nonconformances', icon: IconFileAlert },
    ],
  },
  {
    label: 'quality',
    items: [
      { href: '/suppliers', label: 'suppliers', icon: IconBuildingFactory2, also: ['/supplier'] },
      {
        href: '/corrective-actions',
        label: 'correctiveActions',
        icon: IconClipboardCheck,
        also: ['/corrective-action'],
      },
      { href: '/sampling', label: 'switching', icon: IconArrowsUpDown, also: ['/sampling-scheme'] },
      { href: '/planner', label: 'planner', icon: IconChartLine },
      { href: '/modules', label: 'modules', icon: IconDeviceTablet, also: ['/module', '/module-draft'] },
      { href: '/lab', label: 'lab', icon: IconTemperature },
      { href: '/audit', label: 'audit', icon: IconHistory },
    ],
  },
  {
    label: 'admin',
    items: [
      { href: '/admin/users', label: 'users', icon: IconUsers, permission: 'administer' },
      { href: '/admin/tokens', label: 'tokens', icon: IconKey, permission: 'administer' },
      { href: '/admin/webhooks', label: 'webhooks', icon: IconWebhook, permission: 'administer' },
      { href: '/admin/settings', label: 'settings', icon: IconAdjustments, permission: 'administer' },
      { href: '/admin/system', label: 'system', icon: IconServer, permission: 'administer' },
    ],
  },
];
