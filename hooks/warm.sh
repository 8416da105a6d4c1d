# Starts and asks the warm process; src/drivers/warm/server.ts describes the protocol. Git calls a driver once per file,
# so every program that starts costs time. Git's own shell therefore reads this file, and starts launcher.sh only if
# there is no answer.

# Sets $warm to the folder for our parent, git. Fails unless the folder above it is the user's own, and no link.
find_warm_folder() {
  root=${TMPDIR:-/tmp}/po-sync-warm-${USER:-}
  warm=$root/$PPID
  [ -O "$root" ] && [ ! -h "$root" ]
}

# Whether the system shows a process in one of these states. T and t are stopped; Z has ended, unnoticed by its parent.
is_in_state() {
  if read -r state <"/proc/$1/stat"; then state=${state##*') '}; else state=$(ps -o stat= -p "$1"); fi
  case $state in [$2]*) ;; *) return 1 ;; esac
}

has_ended() {
  ! kill -0 "$1" || is_in_state "$1" Z
}

# Kills the warm process if it has taken up our request. Only then is its id sure not to be another program's.
end_work() {
  [ -e "$request.ask" ] || kill -9 "$server"
}

# Waits for the answer for up to a second. SIGURG ends the timer early, and harms no process that it reaches by mistake.
wait_a_second() {
  LC_ALL=C sleep 1 </dev/null >/dev/null &
  timer=$!
  if [ -s "$request.answer" ]; then kill -9 "$timer"; else wait "$timer"; fi
  # A signal ends the first wait before the timer is gone.
  ended=$timer timer=
  wait "$ended"
  [ -s "$request.answer" ]
}

# Waits for the answer. The process has two seconds to begin, and then as long as it needs. While it works it cannot
# notice that git has ended, so this loop checks that.
wait_for_answer() {
  is_late=
  until wait_a_second; do
    if has_ended "$PPID"; then abandon; fi
    if has_ended "$server" || is_in_state "$server" Tt; then return 1; fi
    if [ -n "$is_late" ] && [ -e "$request.ask" ]; then return 1; fi
    is_late=yes
  done
}

# Ends the work and removes the folder, after the git command was interrupted.
abandon() {
  end_work
  rm -rf -- "$warm"
  exit 130
}

# Sends a request to the warm process, and succeeds if an answer came.
ask() {
  read -r server <"$warm/ready" || return
  case $server in '' | *[!0-9]*) return 1 ;; esac
  request=$warm/$server-$$
  [ ! -e "$request.answer" ] || return
  if kill -0 "$server" && { printf '%s\0' "$PWD" "$@" && printf '\0end'; } >"$request.ask"; then
    timer=
    trap '[ -z "$timer" ] || kill -9 "$timer"' URG
    trap abandon HUP INT TERM
    kill -s URG "$server"
    # Kill a process that failed, so that it does not work on beside the direct run that follows.
    wait_for_answer || end_work
    trap - URG HUP INT TERM
    [ ! -s "$request.answer" ] || return 0
  fi
  rm -f -- "$warm/ready" "$request.ask"
  return 1
}

# Opens the result for printing, or moves it over git's file. The warm process never writes that file itself, so an
# answer that comes too late changes nothing.
take_result() {
  case $delivery in
    print) command exec 4<"$request.result" ;;
    move) mv -f -- "$request.result" "$1" ;;
    copy) { mv -f -- "$request.result" "$1.$$" && mv -f -- "$1.$$" "$1"; } || { rm -f -- "$1.$$" && false; } ;;
    *) [ "$delivery" = none ] ;;
  esac
}

# Asks the warm process, and exits with its result if it answers. The arguments are po-sync's home, the driver, and the
# driver's arguments.
try_warm_process() {
  find_warm_folder && [ -O "$warm/ready" ] || return
  { ask "$@" && command exec 3<"$request.answer" && IFS=' ' read -r delivery code <&3 && take_result "${4:-}"; } 2>/dev/null || return
  while IFS= read -r line; do printf '%s\n' "$line" >&2; done <&3
  [ "$delivery $code" != 'print 0' ] || LC_ALL=C exec cat <&4
  exit "$code"
}

# Whether to start a warm process: git called the command that `install` stores, the system has signals, and no setting
# turns it off.
is_warm_wanted() {
  [ -n "${PO_SYNC_NODE:-}" ] && [ -n "${GIT_EXEC_PATH:-}" ] && [ "${OS:-}" != Windows_NT ] || return
  case ${PO_SYNC_WARM:-} in 0 | false | no | off) return 1 ;; esac
  [ "$(git config --bool po-sync.warm)" != false ]
}

# Makes the folder for this git command, inside one that no other user can enter. That one is never removed, as another
# user could then take its name.
make_warm_folder() {
  case $root in /*) ;; *) return 1 ;; esac
  [ -e "$root" ] || mkdir -m 700 "$root"
  find_warm_folder || return
  case $(ls -ld "$root") in d???------* | d???--S---*) mkdir -p "$warm" ;; *) return 1 ;; esac
}

# Runs its arguments as the warm process of this git command, unless that has one or has given up on one.
start_warm_process() {
  find_warm_folder
  [ ! -e "$warm/ready" ] && is_warm_wanted && make_warm_folder || return
  (
    # Node would read these certificates at its start, which takes time, and the drivers need none.
    unset NODE_EXTRA_CA_CERTS
    # The process outlives this call, and must not keep the pipes and locks of git's caller.
    PO_SYNC_GIT=$PPID "$@" </dev/null >/dev/null 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&- &
    echo "$!" >"$warm/ready"
  )
} 2>/dev/null

# Keeps the later calls of this git command from starting a process, if the one that we started has failed.
give_up_on_warm_process() {
  [ -e "$warm/ready" ] || true >"$warm/ready"
} 2>/dev/null
