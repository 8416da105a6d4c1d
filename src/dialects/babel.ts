import { BABEL_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const BABEL: Ecosystem = {
  name: 'babel',
  marks: { header: /Generated-By: Babel/i },
  wrapping: BABEL_WRAPPING,
};
