/**
 * Runs a command line of po-sync in the bundle that serves it. Git and make start `merge-driver`, `textconv` and
 * `msgmerge` once per file, so these have small bundles of their own. Only `msgmerge` carries its own help.
 *
 * @param load Gives the exports of the bundle of this name.
 */
exports.dispatch = (words, load) => {
  const [command, ...args] = words;
  const wantsHelp = args[0] === '--help' || (args.length === 1 && args[0] === '-h');
  const hasOwnBundle = command === 'msgmerge' || (['merge-driver', 'textconv'].includes(command) && !wantsHelp);
  return hasOwnBundle ? load(command).main(args) : load('cli').main(words);
};
