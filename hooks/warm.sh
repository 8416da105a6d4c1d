# Asks the warm process; docs/architecture.md has the protocol. Git calls a driver once per file, so each program
# started counts: git's own shell reads this file, and only starts launcher.sh if there is no answer.

ask() {
  read -r server <"$warm/ready" || return
  case $server in '' | *[!0-9]*) return 1 ;; esac
  kill -0 "$server" || return
  request=$warm/$server-$$
  [ ! -e "$request.answer" ] || return
  { printf '%s\0' "$PWD" "$@" && printf '\0end'; } >"$request.ask" || return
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

# Ends the shell if the warm process gives the answer. The arguments are our own home, the driver, and its arguments.
try_warm_process() {
  root=${TMPDIR:-/tmp}/po-sync-warm-${USER:-}
  warm=$root/$PPID
  [ -O "$root" ] && [ ! -h "$root" ] && [ -O "$warm/ready" ] || return
  { ask "$@" && command exec 3<"$request.answer" && IFS=' ' read -r delivery code <&3 && take_result "${4:-}"; } 2>/dev/null || return
  while IFS= read -r line; do printf '%s\n' "$line" >&2; done <&3
  [ "$delivery" != print ] || LC_ALL=C exec cat <&4
  exit "$code"
}
