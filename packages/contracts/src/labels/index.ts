export {
  LABEL_FIELDS,
  type CartonLabel,
  type LabelField,
  type LabelFields,
  type LabelWarning,
} from './carton-label.js';
export { LONGEST_SCAN, parseCartonLabel } from './parse-label.js';
export { hideControls, nameSeparators, showControls } from './separators.js';
export { WedgeKeys, type KeyStroke } from './wedge-keys.js';
