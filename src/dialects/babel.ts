import { BABEL_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const BABEL: Ecosystem = {
  name: 'babel',
  // The mark is weak, as Sphinx's tools write it too.
  marks: { header: /Generated-By: Babel/i, areWeak: true },
  markers: /^babel\.(?:cfg|ini)$/,
  layouts: ['tree'],
  wrapping: BABEL_WRAPPING,
  leaves: ['empty-fuzzy', 'bug-address', 'format-flags', 'reference-order', 'comment-wrapping', 'obsolete-duplicates'],
  // `pybabel update` turns #| lines into comments.
  settings: { previous: false },
};
