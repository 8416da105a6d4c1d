#!/bin/sh
# What git calls: launcher.sh merge-driver|textconv|check ARGUMENTS...
# Runs po-sync, and does the safe thing if node is missing or po-sync breaks.

# GUI clients often have no node on their PATH, so `install` records where it was.
node=${PO_SYNC_NODE:-}
if [ -f "${0%/*}/executable" ]; then
  # The single executable wrote this script, and runs in place of node.
  home=$node script=
else
  home=${0%/*}/.. script=${0%/*}/../bin/po-sync.js
  [ -x "$node" ] || node=node
fi

# Starts the warm process, which answers this call and the later ones of the same git command. V8 gets a young
# generation that holds a whole request, which keeps garbage collection cheap, and one helper thread, which leaves the
# other cores to git.
start() {
  if [ -z "$script" ]; then
    start_warm_process "$node" --warm
  else
    command -v "$node" >/dev/null && [ -f "$home/dist/warm.js" ] &&
      start_warm_process "$node" --v8-pool-size=1 --min-semi-space-size=16 --max-semi-space-size=16 \
        --max-old-space-size=400 "$home/dist/warm.js"
  fi
}

if [ "$1" != check ] && [ -f "${0%/*}/warm.sh" ]; then
  . "${0%/*}/warm.sh"
  # Ask a running process first, as the git config of format versions 1 and 2 does not do so itself.
  try_warm_process "$home" "$@"
  if start; then
    try_warm_process "$home" "$@"
    give_up_on_warm_process
  fi
fi

# po-sync adds the offset to its exit codes 0 to 2, which tells them from a crash of node. Anything but 10 and 11 gets
# the fallback below.
PO_SYNC_EXIT_OFFSET=10 PO_SYNC_GIT=$PPID "$node" ${script:+"$script"} "$@"
case "$1 $?" in
  *' 10') exit 0 ;;
  *' 11') exit 1 ;;
esac

case $1 in
  merge-driver)
    echo 'po-sync could not run; merging line by line with git merge-file. See `po-sync doctor`.' >&2
    git merge-file --marker-size="${5:-7}" -L ours -L base -L theirs -- "$3" "$2" "$4" || exit 1
    ;;
  textconv)
    echo 'po-sync could not run; showing the file as it is. See `po-sync doctor`.' >&2
    # Turn off the cache that the config of format version 1 set up, or git would keep the raw text as the file's view.
    [ -z "${PO_SYNC_VIEW:-}" ] || git config --local diff.po.cachetextconv false
    for file do :; done
    cat <"$file"
    ;;
  *)
    echo 'po-sync could not run; the catalogs in this commit were not checked. See `po-sync doctor`.' >&2
    ;;
esac
