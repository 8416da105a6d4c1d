- id: po-sync-check
  name: po-sync check
  description: Blocks the errors that a commit brings into gettext catalogs.
  entry: po-sync check --staged
  language: node
  files: \.pot?$
  pass_filenames: false
  require_serial: true
- id: po-sync-check-files
  name: po-sync check (whole files)
  description: Reports every error in the given catalogs; suits `pre-commit run --all-files`.
  entry: po-sync check --
  language: node
  files: \.pot?$
  require_serial: true
- id: po-sync-fmt
  name: po-sync fmt
  description: Rewrites gettext catalogs in msgcat's layout.
  entry: po-sync fmt
  language: node
  files: \.pot?$
  require_serial: true
