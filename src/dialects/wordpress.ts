import { GNU_WRAPPING } from '../catalog/layout/wrap';
import type { Ecosystem } from './ecosystem';

export const WORDPRESS: Ecosystem = {
  name: 'wordpress',
  marks: {
    header:
      /^X-Generator: (?:WP-CLI|Loco|GlotPress|grunt-wp-i18n)|^X-Poedit-KeywordsList:.*esc_html__|wordpress\.org\/support\//m,
  },
  markers: /^(?:style\.css|readme\.txt)$/,
  confirms: ({ read }) => /Theme Name:|Stable tag:|Tested up to:/i.test(`${read('style.css')}${read('readme.txt')}`),
  layouts: ['suffix', 'flat'],
  wrapping: GNU_WRAPPING,
  domainIn: ({ read }, _, named) => named ?? /Text Domain:\s*([\w-]+)/.exec(read('style.css') ?? '')?.[1],
};
