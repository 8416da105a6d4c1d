import { PLAIN_GETTEXT } from '../catalog/dialect';
import type { Ecosystem } from './ecosystem';

export const GNU: Ecosystem = { ...PLAIN_GETTEXT };
