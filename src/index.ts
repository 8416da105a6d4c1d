export { PoSyncError } from './catalog/errors';
