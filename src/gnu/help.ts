export const HELP = `po-sync msgmerge [OPTIONS] DEF.po REF.pot

Stands in for GNU msgmerge 0.21: carries the translations of DEF.po over to the messages of REF.pot.
A file named - is standard input.

  -o, --output-file=FILE    write to FILE and not to standard output
  -U, --update              write back to DEF.po, unless it is up to date
      --backup=METHOD       with -U: none, simple, existing or numbered
      --suffix=SUFFIX       with -U: the ending of a simple backup (~)
  -C, --compendium=FILE     take translations from FILE too
  -D, --directory=DIR       look for the input files in DIR
  -m, --multi-domain        apply REF.pot to each domain of DEF.po
  -N, --no-fuzzy-matching   make no guesses
      --previous            record the old source of fuzzy entries in #| lines
      --for-msgfmt          write only what msgfmt would compile
      --lang=CODE           set the header's Language
  -w, --width=COLUMNS       wrap at this width (79)
      --no-wrap             break strings after \\n only
  -n, --add-location[=HOW]  references: full, file or never
      --no-location         leave references out
  -s, --sort-output         sort by message
  -F, --sort-by-file        sort by reference
  -i, --indent              line strings up in a column
      --strict              write Uniforum style
      --force-po            write a catalog even if it has no messages
  -E, --escape              spell non-ASCII bytes as escapes; -e, --no-escape undoes it
  -v, --verbose             print counts; -q, --quiet prints none
  -V, --version             print the version

Example:
  po-sync msgmerge --update --previous po/de.po po/app.pot
`;
