import { mergeBothWays } from './demo-merge.mjs';

const { plain, installed, withDriver } = mergeBothWays();
const shown = ({ output, messages }) => `$ git merge translator\n${output}\n${messages.replace(/^(?=.)/gm, '    ')}`;
const verdict = ({ isClean }) => (isClean ? 'merged' : 'conflict');

console.log('A translator approved a translation while a developer moved the code that uses it.\n');
console.log(`== Plain git ==\n\n${shown(plain)}`);
console.log(`== With po-sync ==\n\n$ po-sync install\n${installed}\n${shown(withDriver)}`);
console.log(`Plain git: ${verdict(plain)}. With po-sync: ${verdict(withDriver)}.`);
process.exitCode = !plain.isClean && withDriver.isClean ? 0 : 1;
