# Part of ./run: a room with all the tools in it, which are ended together.

demo_pids=()

end_demo() {
  local pid
  for pid in ${demo_pids[@]+"${demo_pids[@]}"}; do
    kill "$pid" 2>/dev/null || true
    wait "$pid" 2>/dev/null || true
  done
  rm -rf "$demo_logs"
}

# Starts a tool in the background. The last one started is the first one ended.
start_behind() {
  start "$@" &
  demo_pids=("$!" ${demo_pids[@]+"${demo_pids[@]}"})
}

# start_until LOG TEXT TOOL...: starts a tool, and waits until it has written TEXT. Fails if it ends first.
start_until() {
  local log=$demo_logs/$1 text=$2
  shift 2
  : >"$log"
  start_behind "$@" >"$log" 2>&1
  until grep -q "$text" "$log"; do
    if ! kill -0 "${demo_pids[0]}" 2>/dev/null; then
      demo_pids=("${demo_pids[@]:1}")
      return 1
    fi
    sleep 0.1
  done
}

demo() {
  if [[ ${1:-} == -h || ${1:-} == --help ]]; then
    usage
    return
  fi
  local argument files=() options=()
  for argument in "$@"; do
    if [[ $argument == -* && ! -f $argument ]]; then options+=("$argument"); else files+=("$argument"); fi
  done
  [[ ${#files[@]} -le 1 ]] || fail "demo takes one file at most" 2
  [[ $# == 0 || ${#files[@]} == 1 ]] || fail "demo takes options only with a file" 2
  [[ $# == 0 || -f ${files[0]} ]] || fail "there is no file '${files[0]}'"
  build
  has_display || install_packages
  demo_logs=$(mktemp -d)
  trap end_demo EXIT
  trap 'exit 130' INT TERM

  # A host that is already at the usual port is somebody's work, so the demo then takes another.
  demo_host || demo_host -port=0 || fail "$(cat "$demo_logs/host")"
  demo_address=$(sed -n 's/^listening on //p' "$demo_logs/host")
  local ip=-ip=$demo_address
  echo "the host is running; other tools reach it with $ip" >&2
  if [[ $# != 0 ]]; then demo_file "$ip" "${files[0]}" ${options[@]+"${options[@]}"}; else demo_room "$ip"; fi
}

demo_host() {
  start_until host listening verse serve "-world=$demo_logs/demo.world" "$@" || return
  demo_host_pid=${demo_pids[0]}
  # The host is ended last, so that the tools can log out.
  demo_pids=("${demo_pids[@]:1}" "$demo_host_pid")
}

demo_clock() {
  start_until clock 'the clock is in' vclock "$@" -border=1 -layers=rg || fail "$(cat "$demo_logs/clock")"
}

# Returns when the user closes the viewer. With no display it writes a picture.
demo_view() {
  if has_display; then
    start_behind simple-renderer "$@" -size=960x720
    local viewer=${demo_pids[0]}
    while kill -0 "$viewer" 2>/dev/null; do
      if ! kill -0 "$demo_host_pid" 2>/dev/null; then
        unset "demo_pids[${#demo_pids[@]}-1]"
        demo_host "-port=${demo_address##*:}" || fail "$(cat "$demo_logs/host")"
        echo "the host had ended, and is running again" >&2
      fi
      sleep 0.3
    done
    wait "$viewer"
  else
    (start simple-renderer "$@" -size=960x720 "-screenshot=$root/demo.png")
    echo "there is no display, so the picture is in $root/demo.png"
  fi
}

# demo_sound IP SEAT FOLDER: plays the world, or with no display writes it as heard from SEAT.
demo_sound() {
  local sound=(sound-renderer "$1" -port=0 -nogui "-sounds=$3")
  if ! has_display; then
    (start "${sound[@]}" "-listener=$2" -seconds=5 "-out=$root/demo.wav") 2>"$demo_logs/sound" || fail "$(cat "$demo_logs/sound")"
    echo "five seconds of the room, as heard from its seat, are in $root/demo.wav"
  elif ! start_until sound '^playing' "${sound[@]}"; then
    start_until sound '^playing' "${sound[@]}" -seconds=600 "-out=$root/demo.wav" || fail "$(cat "$demo_logs/sound")"
    echo "there is no sound device, so up to ten minutes of your walk go to $root/demo.wav"
  fi
}

demo_file() {
  local ip=$1 file=$2 seat view=()
  shift 2
  (start verse load "$ip" "$@" -- "$file")
  (start verse add "$ip" demo-chime)
  (start verse source "$ip" demo-chime "$root/examples/chime.flac") >/dev/null
  seat=$(start verse add "$ip" demo-seat -facing=demo-chime)
  if [[ $seat == *inside* ]]; then view=(-from=demo-seat); fi
  if [[ $file == *.[vV][mM][lL] ]]; then demo_clock "$ip" -object; fi
  demo_sound "$ip" demo-seat "$(dirname -- "$file")"
  grep -vE '^(playing|played|the world has no listener)' "$demo_logs/sound" >&2 || true
  if has_display; then
    echo "Put on headphones, and drag in the viewer to walk around the chime. ? shows all keys. Closing it ends the demo, and its world." >&2
  fi
  demo_view "$ip" ${view[@]+"${view[@]}"}
}

demo_room() {
  local ip=$1
  (start verse load "$ip" "$root/examples/room.vml")
  demo_clock "$ip" -node=clock
  start_until script 'waiting for calls' scripting "$ip" -play "$root/examples/mobile.py" || fail "$(cat "$demo_logs/script")"
  demo_sound "$ip" seat "$root/examples"
  if has_display; then
    start_behind vcall "$ip" -show=scripting.crystal.ring 2>"$demo_logs/vcall"
    cat >&2 <<'END'
Things to try:
  - Put on headphones. Drag in the viewer to walk around the chime, and behind the screen. ? shows all keys.
  - In vcall, set count to 8 and press Send Call: a script rings the crystal. Then try its method paint.
  - Close the viewer, or press Ctrl-C here, to end it all.
END
  else
    (start vcall "$ip" -call=scripting.crystal.ring 8)
  fi
  demo_view "$ip" -from=seat
}
