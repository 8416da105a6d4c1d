import { PLAIN_GETTEXT } from '../catalog/dialect';
import type { Ecosystem, Home } from './ecosystem';

/** The value that a Makefile gives a variable with a plain `=`, not expanded. */
export const makeVariable = (makefile: string | undefined, name: string): string | undefined =>
  new RegExp(`^${name}[ \\t]*=[ \\t]*(.*\\S)`, 'm').exec(makefile?.replaceAll('\\\n', ' ') ?? '')?.[1];

function domainIn({ read }: Home, root: string, named: string | undefined): string | undefined {
  const rPackage = /^Package:\s*([\w.]+)/m.exec(read('DESCRIPTION') ?? '')?.[1];
  // An R package has one domain for its R code and one for its C code.
  if (named !== undefined) return named === 'R' && rPackage ? `R-${rPackage}` : named;
  return [
    makeVariable(read(`${root}/Makevars`), 'DOMAIN'),
    /gettext\(\s*'([^']+)'/.exec(read(`${root}/meson.build`) ?? '')?.[1],
    /^project\(\s*'([^']+)'/m.exec(`${read('meson.build')}\n${read('../meson.build')}`)?.[1],
    /AC_INIT\(\s*\[?([^\],]+)/
      .exec(read('configure.ac') ?? read('../configure.ac') ?? '')?.[1]
      ?.replace(/^GNU /, '')
      .toLowerCase(),
    rPackage,
  ].find((name) => name && /^[\w.+-]+$/.test(name));
}

/** Autotools, Meson, R packages, po4a, and whatever else runs xgettext and msgmerge. */
export const GNU: Ecosystem = {
  ...PLAIN_GETTEXT,
  name: 'gnu',
  marks: { notes: /^#\. type: /m },
  markers: /^(?:configure\.ac|meson\.build|DESCRIPTION|po4a\.(?:cfg|conf))$/,
  layouts: ['flat', 'suffix', 'tree', 'folder'],
  domainIn,
};
