import { GNU_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const DJANGO: Ecosystem = {
  name: 'django',
  markers: /^manage\.py$/,
  domains: ['django', 'djangojs'],
  layouts: ['tree'],
  wrapping: GNU_WRAPPING,
};
