export { localRigToken } from './register-rig.js';
export { RigsModule } from './rigs.module.js';
