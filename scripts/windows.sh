#!/usr/bin/env bash
# Takes each tool through its main job under Wine, with a Windows JDK: ./run test-windows [CHECK...]
# WINDOWS_JDK names an unpacked JDK for Windows x64; without it, micromamba fetches conda-forge's.
# shellcheck disable=SC2317 # The checks are called by name.
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
home=$root/target/windows
jdk=${WINDOWS_JDK:-$home/jdk/Library/lib/jvm}
work="$home/run/Åsa's café"
pictures=$home/pictures
checks=(models letters privacy compaction vclock scripting vcall sound loudspeakers viewer windows launcher demo)
patience=300

export WINEPREFIX=$home/prefix WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
export ALSA_CONFIG_PATH=$home/silent-device.conf
unset XDG_STATE_HOME WAYLAND_DISPLAY PULSE_SERVER

fail() {
  echo "test-windows: $1" >&2
  exit "${2:-1}"
}

install_missing() {
  local packages='wine wine64 xvfb xauth xdotool imagemagick libgl1 libglx-mesa0 libgl1-mesa-dri fonts-dejavu-core fonts-liberation'
  local install="apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $packages"
  local prefix=env
  [[ $(uname -sm) == 'Linux x86_64' ]] || fail "this needs Linux on x64"
  mkdir -p "$home"
  if ! hash wine wineserver xvfb-run xauth xdotool import 2>/dev/null; then
    command -v apt-get >/dev/null || fail "install Wine, Xvfb, Mesa, xdotool and ImageMagick with this system's package manager"
    if [[ $(id -u) != 0 ]]; then
      sudo -n true 2>/dev/null || fail "this needs Wine, Xvfb, Mesa, xdotool and ImageMagick; install them with: sudo sh -c '$install'"
      prefix=sudo
    fi
    echo "installing Wine, Xvfb, Mesa, xdotool and ImageMagick" >&2
    $prefix sh -c "$install" >"$home/setup.log" 2>&1 || fail "installing failed; see $home/setup.log"
  fi
  if [[ ! -f $jdk/bin/java.exe ]]; then
    [[ -z ${WINDOWS_JDK:-} ]] || fail "WINDOWS_JDK has no bin/java.exe"
    command -v micromamba >/dev/null || fail "unpack a JDK 17 for Windows x64 and name its folder in WINDOWS_JDK, or install micromamba"
    echo "installing a JDK for Windows" >&2
    micromamba create -y -p "$home/jdk" --platform win-64 -c conda-forge openjdk=17 >"$home/setup.log" 2>&1 ||
      fail "installing the JDK failed; see $home/setup.log"
  fi
}

windows_path() {
  echo "Z:${1//\//\\}"
}

# Lays the jars and launchers out as the archive does, in a folder whose name is awkward.
prepare() {
  local tool jar
  rm -rf "$home/run" "$pictures"
  mkdir -p "$work"/{bin,lib} "$pictures"
  echo 'pcm.!default { type null }' >"$ALSA_CONFIG_PATH"
  for tool in verse vclock simple-renderer sound-renderer scripting vcall; do
    jar=$root/${tool/verse/verse-protocol}/target/$tool.jar
    [[ -f $jar ]] || fail "there is no $jar; ./run build makes it"
    cp "$jar" "$work/lib"
    sed 's/\r*$/\r/' "$root/packaging/launcher.cmd" >"$work/bin/$tool.cmd"
  done
  cp "$root"/examples/* "$work"
  cd "$work"
  JAVA_HOME=$(windows_path "$jdk")
  export JAVA_HOME
  # Wine's services would keep a pipe open, so everything writes to files.
  if [[ ! -f $WINEPREFIX/ready ]]; then
    { wineboot -i && wine winecfg -v win10 && touch "$WINEPREFIX/ready"; } </dev/null >"$home/setup.log" 2>&1 ||
      fail "Wine does not start; see $home/setup.log"
  fi
  wine "$jdk/bin/java.exe" -version </dev/null >java.log 2>&1 || fail "Java does not start; see $work/java.log"
  echo "$(wine --version), $(grep -m 1 version java.log | tr -d '\r')"
}

# Runs a Windows program to its end. What it wrote is then in the file "out".
program() {
  local status=0
  echo "> $*"
  timeout "$patience" wine "$@" </dev/null >out 2>&1 || status=$?
  cat out
  return "$status"
}

tool() {
  program "$jdk/bin/java.exe" -jar "lib\\$1.jar" "${@:2}"
}

# Starts a Windows program, which writes to NAME.out and is ended with the check.
start_program() {
  echo "> ${*:2} &"
  rm -f "$1.out"
  wine "${@:2}" </dev/null >"$1.out" 2>&1 &
  started=("$!" "${started[@]}")
}

start() {
  start_program "$1" "$jdk/bin/java.exe" -jar "lib\\$1.jar" "${@:2}"
}

has_ended() {
  ! kill -0 "$1" 2>/dev/null
}

# Sends Ctrl-C to the program that was started last, and has its exit status.
interrupt() {
  local process=${started[0]}
  kill -INT "$process"
  await has_ended "$process"
  started=("${started[@]:1}")
  wait "$process"
}

end_started() {
  if ((${#started[@]})); then kill -KILL "${started[@]}" 2>/dev/null || true; fi
  wait 2>/dev/null
}

await() {
  local end=$((SECONDS + patience))
  until "$@"; do
    ((SECONDS < end)) || fail "waited in vain for: $*"
    sleep 0.2
  done
}

said() {
  grep -qsE -- "$1" "${2:-out}"
}

expect() {
  said "$@" || fail "${2:-the output} lacks: $1"
}

# Waits for a line from the program that was started last, unless that ends first.
await_line() {
  await said_or_ended "$@"
  cat "$2"
  expect "$@"
}

said_or_ended() {
  said "$@" || has_ended "${started[0]}"
}

# Starts a host. Its address is then in "ip", cut in two as PowerShell does it.
serve() {
  start verse serve -port=0 "$@"
  await_line '^listening on' verse.out
  ip=(-ip=127 ".0.0.1:$(sed -n 's/^listening on .*:\([0-9]*\).*/\1/p' verse.out)")
}

# Text alone has some hundreds of shades, and a lit room has thousands.
has_colours() {
  (($(identify -format %k "$1") > ${2:-100}))
}

shows_window() {
  local window
  window=$(xdotool search --onlyvisible --name "$1" | tail -n 1)
  [[ -n $window ]] && import -window "$window" "$pictures/$2.png" && has_colours "$pictures/$2.png" "${3:-}"
}

# Silence is zero bytes.
has_sound() {
  (($(tail -c +200 "$1" | tr -d '\0' | wc -c) > 100000))
}

check_models() {
  serve -world=my .world
  cp hall.obj .hidden.obj
  tool verse load "${ip[@]}" -unit=mm -up=z .hidden.obj
  interrupt
  serve -world=my.world
  tool verse save "${ip[@]}" '.\salle à manger.glb'
  tool verse convert 'salle à manger.glb' back.obj
  expect '^o Curtain' back.obj
  if tool verse load "${ip[@]}" missing.obj; then fail "a missing file was no failure"; fi
}

check_letters() {
  serve
  printf 'o Łódź_東京\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n' >names.obj
  tool verse load "${ip[@]}" names.obj
  tool verse ls "${ip[@]}"
  expect 'Łódź_東京'
  printf '# coding: utf-8\nprint u"東京"\n' >letters.py
  tool scripting "${ip[@]}" letters.py
  expect '東京'
  if tool verse show "${ip[@]}" 'Łódź_東京'; then expect 'Łódź_東京'; else expect 'may have lost letters'; fi
  if tool sound-renderer '-setup=two "quoted" words' chime.flac -out=never.wav; then fail "an unknown setup was taken"; fi
  expect 'two "quoted" words'
}

# Wine keeps an access control list as the file's mode, with the owner's rights for the group too.
check_privacy() {
  local state file
  rm -rf "$WINEPREFIX"/drive_c/users/*/{AppData/Local,.local/state}/verse
  serve -world=private.world -tls
  tool verse history -mark=now "-ip=$(sed -n 's/^clients join with -ip=\([[:graph:]]*\).*/\1/p' verse.out)"
  state=("$WINEPREFIX"/drive_c/users/*/AppData/Local/verse)
  for file in "${state[0]}"/host.{key,pem} private.world.history; do
    [[ $(stat -c %a "$file") == ??0 ]] || fail "$file is missing, or open to others"
  done
}

is_replaced() {
  [[ $(stat -c %i "$1") != "$2" ]]
}

check_compaction() {
  local first round
  awk 'BEGIN { n = 450; srand(1); print "o Grid"; for (i = 0; i < n * n; i++) print "v", i % n + rand(), rand(), int(i / n) + rand()
    for (i = 1; i < n * n - n; i++) if (i % n) print "f", i, i + 1, i + n + 1, i + n }' >grid.obj
  serve -world=large.world
  first=$(stat -c %i large.world)
  for round in 1 2 3 4 5 6; do
    if ! is_replaced large.world "$first"; then tool verse load "${ip[@]}" grid.obj; else break; fi
  done
  await is_replaced large.world "$first"
  echo "compacted before load $round"
  tool verse add "${ip[@]}" Afterwards
  interrupt
  if said cannot verse.out; then fail "$(cat verse.out)"; fi
  serve -world=large.world
  tool verse show "${ip[@]}" Afterwards
}

check_vclock() {
  serve
  start vclock "${ip[@]}" -object
  await_line 'the clock is in' vclock.out
  tool verse ls "${ip[@]}"
  expect 'bitmap.*clock'
  tool simple-renderer "${ip[@]}" -screenshot=clock.png
  cp clock.png "$pictures"
  has_colours clock.png || fail "the clock shows nothing"
}

check_scripting() {
  serve
  tool scripting "${ip[@]}" -set=Steps=24 -press=Build .\\stairs.py
  tool verse save "${ip[@]}" stairs.obj
  (($(grep -c '^f ' stairs.obj) == 24)) || fail "stairs.obj has not 24 faces"
}

check_vcall() {
  serve
  printf '%s\n' 'import bpy' 'class Echo(bpy.types.Operator):' '    bl_idname = "test.echo"' '    bl_label = "Echo"' \
    '    size = bpy.props.FloatProperty()' '    def execute(self, context):' '        print "heard", self.size' \
    '        return {"FINISHED"}' 'bpy.utils.register_class(Echo)' >echo.py
  start scripting "${ip[@]}" echo.py -stay
  await_line 'waiting for calls' scripting.out
  tool vcall "${ip[@]}" -call=scripting .test.echo .5
  await_line 'heard 0.5' scripting.out
}

check_sound() {
  tool sound-renderer -replay=flyby .txt -out=fly .wav
  has_sound fly.wav || fail "fly.wav is silent"
  serve
  tool verse load "${ip[@]}" room.vml
  tool sound-renderer "${ip[@]}" -listener=seat -impulse=room.wav -report=room.html
  expect T30 room.html
}

check_loudspeakers() {
  local channel play=(sound-renderer chime.flac -seconds=1 -nogui -port=0)
  tool "${play[@]}"
  expect '^played'
  # Wine takes a device of more than six channels for a stereo one.
  ALSA_CONFIG_PATH=$home/surround-device.conf
  {
    echo 'pcm.!default { type multi slaves.a { pcm { type null } channels 6 }'
    for channel in 0 1 2 3 4 5; do echo "bindings.$channel { slave a channel $channel }"; done
    echo '}'
  } >"$ALSA_CONFIG_PATH"
  tool "${play[@]}" -setup=5 .1
  expect '^playing 5.1'
  if tool "${play[@]}" -setup=vbap8; then fail "eight channels were mixed down"; fi
  expect 'set to 6 channels'
}

check_viewer() {
  serve
  tool verse load "${ip[@]}" room.vml
  tool simple-renderer "${ip[@]}" -from=seat -screenshot=seat .png
  cp seat.png "$pictures"
  has_colours seat.png 3000 || fail "the picture is empty"
  start simple-renderer "${ip[@]}" -from=seat
  await shows_window '^simple-renderer' viewer 3000
}

check_windows() {
  serve
  start scripting "${ip[@]}" -window mobile.py
  await shows_window '^scripting' scripting
  start vcall "${ip[@]}" -show=scripting .crystal.ring
  await shows_window '^vcall.* 2 methods' vcall
  start sound-renderer chime.flac -loop -port=0
  await_line '^playing' sound-renderer.out
  await shows_window '^sound' sound-panel
}

check_launcher() {
  printf '@call bin\\verse.cmd convert hall.obj "a hall.glb" -unit=mm\r\n' >convert.cmd
  program cmd /c convert.cmd
  [[ $(head -c 4 'a hall.glb') == glTF ]] || fail "the launcher wrote no GLB"
  program cmd /c 'bin\sound-renderer.cmd' -version
  expect '^sound-renderer [0-9]'
  if program cmd /c 'bin\verse.cmd' convert missing.obj a.glb; then fail "the launcher hid a failure"; fi
}

# Escape closes the viewer, which ends the demo. It is repeated, since vcall's window may take the focus as it opens.
closes_viewer() {
  xdotool search --onlyvisible --name '^simple-renderer' windowfocus key Escape || true
  has_ended "${started[0]}"
}

demo() {
  local picture=$1
  start_program demo cmd /c "$(windows_path "$root/run.cmd")" demo "${@:2}"
  await_line 'Put on headphones' demo.out
  await shows_window '^simple-renderer.* [1-9][0-9]* polygons' "$picture"
  await closes_viewer
  cat demo.out
  wait "${started[0]}"
  started=()
}

check_demo() {
  demo demo
  demo demo-hall hall.obj -unit=mm -up=z
}

for check; do
  [[ " ${checks[*]} " == *" $check "* ]] || fail "there is no check '$check'; there are: ${checks[*]}" 2
done
if [[ -z ${VERSE_WINE_SCREEN:-} ]]; then
  install_missing
  VERSE_WINE_SCREEN=virtual exec xvfb-run -a -s '-screen 0 1280x1024x24' "$root/scripts/windows.sh" "$@"
fi
if (($#)); then checks=("$@"); fi
prepare
failures=0
for check in "${checks[@]}"; do
  begun=$SECONDS
  # As a condition, the subshell would go on after a failed command.
  set +e
  (
    set -e
    started=()
    trap end_started EXIT
    "check_$check"
  ) >"$check.log" 2>&1
  status=$?
  set -e
  if ((status == 0)); then
    echo "ok      $check ($((SECONDS - begun)) s)"
  else
    failures=$((failures + 1))
    echo "FAILED  $check; the end of $work/$check.log:"
    tail -n 8 "$check.log" | sed 's/^/        /'
  fi
done
timeout 60 wineserver -w || fail "a Windows program is still running"
echo "$((${#checks[@]} - failures)) of ${#checks[@]} checks passed; the windows' pictures are in $pictures"
((failures == 0))
