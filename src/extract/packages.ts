const PACKAGES: Readonly<Record<string, string>> = {
  xgettext: 'the package gettext',
  msguniq: 'the package gettext',
  pybabel: 'Babel (`pip install Babel`, or the package python3-babel)',
  babel: 'Babel (`pip install Babel`, or the package python3-babel)',
  jinja2: 'Jinja2 (`pip install Jinja2`, or the package python3-jinja2)',
  'django-admin': 'Django (`pip install Django`, or the package python3-django)',
  django: 'Django (`pip install Django`, or the package python3-django)',
  'sphinx-build': 'Sphinx (`pip install Sphinx`, or the package python3-sphinx)',
  'intltool-update': 'the package intltool',
  Rscript: 'R (the package r-base-core)',
  mix: 'Elixir (the package elixir), and then `mix deps.get`',
  wp: 'WP-CLI',
  npm: 'Node.js with npm',
};

/** What to install for a program or a Python module. */
export function packageOf(need: string): string {
  if (need.includes('node_modules')) return "the project's packages (`npm install`)";
  return Object.hasOwn(PACKAGES, need) ? (PACKAGES[need] as string) : `the package ${need}`;
}

const SIGNS_OF_MISSING = [
  /([\w.-]+): (?:command )?not found/,
  /No module named '(\w+)/,
  /Cannot find (?:module|package) '([@\w][^']*)'/,
  /Unknown extraction method '(\w+)'/,
  /Can't find (xgettext|msguniq)/,
];

/** The package that a failed command lacked, as far as its output tells. */
export function missingPackageIn(output: string): string | undefined {
  if (/npx canceled due to missing packages|npm (?:error|ERR!) code E404/.test(output))
    return packageOf('node_modules');
  const need = SIGNS_OF_MISSING.map((sign) => sign.exec(output)?.[1]).find(Boolean);
  if (need) return packageOf(need);
  // A NameError or its like from inside a tool means that the sources are newer than the tool.
  const tool = [...output.matchAll(/-packages\/(babel|jinja2|django)\//g)].at(-1)?.[1];
  return tool && /^(?:Name|Attribute|Type|Import)Error/m.test(output) ? `a newer ${packageOf(tool)}` : undefined;
}
