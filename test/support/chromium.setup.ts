export { installChromium as setup } from './chromium.js';
