// Writes schema.json, the names of the rules, and the manual's tables of rules and settings from the tables in the source.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const outfile = 'node_modules/.cache/po-sync-generated.cjs';
buildSync({ bundle: true, platform: 'node', entryPoints: ['scripts/generated.ts'], packages: 'external', outfile });
const { ruleNames, schema, tables } = createRequire(import.meta.url)(`../${outfile}`);
rmSync(outfile);

writeFileSync('schema.json', JSON.stringify(schema));
const union = ruleNames.map((name) => `'${name}'`).join(' | ');
writeFileSync(
  'src/check/rule-names.ts',
  `// Written by \`npm run generate\` from table.ts.\n\n/** The name of a rule, as findings and the settings spell it. */\nexport type RuleName = ${union};\n`,
);
for (const [path, table] of Object.entries(tables)) {
  const start = table.slice(0, table.indexOf('|', 1) + 1);
  const replace = (old) => (old.startsWith(start) ? table : old);
  writeFileSync(path, readFileSync(path, 'utf8').replace(/(?:^\|.*\n)+/gm, replace));
}
