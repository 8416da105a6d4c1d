// Stands in for string-width in the bundled yargs, which lays out its help on every run. That package takes longer
// to load than most commands take, and our help is ASCII.
export default (text) => text.length;
