import { Injectable } from '@nestjs/common';
import type { NewUser } from './users.js';

/** The accounts that the sign-in page shows to anyone. Only a demo plant adds any. */
@Injectable()
export class ShownAccounts {
  readonly accounts: NewUser[] = [];
}
