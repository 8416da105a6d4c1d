const TEST_DATA = /^(?:t|tests?|testing|testsuite|test[-_]?(?:data|files)|fixtures?|__tests__|__fixtures__|spec|e2e)$/i;
const VENDORED =
  /^(?:_?vendor(?:ed|s)?|third[-_]?party|3rd[-_]?party|subprojects|bower_components|node_modules|site-packages)$/i;

/** The start of a relative path up to its first folder of test data or of other people's code, if it has one. */
export function foreignPartOf(path: string): string | undefined {
  const parts = path.split('/');
  const at = parts.findIndex((name) => TEST_DATA.test(name) || VENDORED.test(name));
  return at < 0 ? undefined : parts.slice(0, at + 1).join('/');
}
