#!/bin/sh
# What git calls: launcher.sh merge-driver|textconv|check ARGUMENTS...
# Runs po-sync, and does the safe thing if node is missing or po-sync breaks.

# GUI clients often have no node on their PATH, so `install` records where it was.
node=${PO_SYNC_NODE:-}
if [ -f "${0%/*}/executable" ]; then
  # The single executable laid this script down, and is its own node.
  home=$node script=
else
  home=${0%/*}/.. script=${0%/*}/../bin/po-sync.js
  [ -x "$node" ] || node=node
fi

# docs/architecture.md has the protocol of the warm process. Git calls us once per file, so each program started counts.
ask() {
  read -r server <"$warm/ready" || return
  case $server in '' | *[!0-9]*) return 1 ;; esac
  kill -0 "$server" || return
  request=$warm/$server-$$
  [ ! -e "$request.answer" ] || return
  { printf '%s\0' "$PWD" "$home" "$@" && printf '\0end'; } >"$request.ask" || return
  # The timer is what we wait on. SIGURG ends it early, and harms no process that it reaches by mistake.
  timer=
  trap '[ -z "$timer" ] || kill -9 "$timer"' URG
  kill -s URG "$server"
  LC_ALL=C sleep 2 </dev/null >/dev/null &
  timer=$!
  if [ -s "$request.answer" ]; then kill -9 "$timer"; else wait; fi
  trap - URG
  wait
  [ ! -s "$request.answer" ] || return 0
  # No later call shall wait for this process.
  true >"$warm/ready"
  true >"$request.ask"
  return 1
}

# Only the launcher touches git's file, so a late answer changes nothing.
take_result() {
  case $delivery in
    print) command exec 4<"$request.result" ;;
    move) mv -f -- "$request.result" "$1" ;;
    copy) { mv -f -- "$request.result" "$1.$$" && mv -f -- "$1.$$" "$1"; } || { rm -f -- "$1.$$" && false; } ;;
    *) [ "$delivery" = none ] ;;
  esac
}

# Ends the launcher if the warm process gives the answer.
try_warm_process() {
  root=${TMPDIR:-/tmp}/po-sync-warm-${USER:-}
  warm=$root/$PPID
  [ -O "$root" ] && [ ! -h "$root" ] && [ -O "$warm/ready" ] || return
  { ask "$@" && command exec 3<"$request.answer" && IFS=' ' read -r delivery code <&3 && take_result "${3:-}"; } 2>/dev/null || return
  while IFS= read -r line; do printf '%s\n' "$line" >&2; done <&3
  [ "$delivery" != print ] || LC_ALL=C exec cat <&4
  exit "$code"
}

[ "$1" = check ] || try_warm_process "$@"

# With the offset, 10 to 12 are po-sync's own verdicts; any other status means that it did not finish.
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
    # Under the config of format version 1, git would cache the raw text as the file's view.
    [ -z "${PO_SYNC_VIEW:-}" ] || git config --local diff.po.cachetextconv false
    for file do :; done
    cat <"$file"
    ;;
  *)
    echo 'po-sync could not run; the catalogs in this commit were not checked. See `po-sync doctor`.' >&2
    ;;
esac
