// Nothing imports this file, so it narrows `MessageCode` only where a tsconfig.json includes it.
import './message-codes.js';

declare module './message-codes.js' {
  interface CodeCheck {
    listedOnly: true;
  }
}
