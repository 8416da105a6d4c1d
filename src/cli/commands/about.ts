import { shippedFile } from '../../system/package';
import { defineCommand } from '../command';
import { EXIT, print } from '../output';

const printing =
  (...paths: string[]) =>
  (): number => {
    print(paths.map(shippedFile).join('\n'));
    return EXIT.fine;
  };

export const schema = defineCommand({
  name: 'schema',
  summary: 'Print the JSON Schema of the settings',
  example: '> po-sync.schema.json',
  options: {},
  run: printing('schema.json'),
});

export const licenses = defineCommand({
  name: 'licenses',
  summary: 'Print the licences of po-sync and of what it bundles',
  example: '| less',
  options: {},
  run: printing('LICENSE', 'dist/THIRD-PARTY.txt'),
});
