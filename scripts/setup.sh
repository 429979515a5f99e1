# Part of ./run: installs the Linux packages that a machine without a screen, or the tests, need.

# The set "screen" is Xvfb, software OpenGL and GTK. The set "test" adds the programs that tests play against.
has_packages() {
  local libraries program library programs=(Xvfb xvfb-run xauth)
  if [[ $1 == test ]]; then programs+=(xdotool sox flac ffmpeg pd jackd jack_rec flake8 mypy shellcheck blender openssl); fi
  for program in "${programs[@]}"; do
    command -v "$program" >/dev/null || return 1
  done
  libraries=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p)
  for library in libGL.so.1 libGLX_mesa.so.0 libgtk-3.so.0; do
    [[ $libraries == *"$library"* ]] || return 1
  done
}

install_command() {
  local screen tests
  if command -v apt-get >/dev/null; then
    screen="apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends"
    screen+=" xvfb xauth libgl1 libglx-mesa0 libgl1-mesa-dri libgtk-3-0 fonts-dejavu-core"
    tests="xdotool sox flac ffmpeg puredata-core jackd2 flake8 mypy shellcheck blender python3-numpy openssl"
  elif command -v dnf >/dev/null; then
    screen="dnf install -y xorg-x11-server-Xvfb xorg-x11-xauth mesa-libGL mesa-dri-drivers gtk3 dejavu-sans-fonts"
    tests="xdotool sox flac ffmpeg-free puredata jack-audio-connection-kit jack-example-tools python3-flake8 python3-mypy ShellCheck blender openssl"
  elif command -v pacman >/dev/null; then
    screen="pacman -S --needed --noconfirm xorg-server-xvfb xorg-xauth mesa libglvnd gtk3 ttf-dejavu"
    tests="xdotool sox flac ffmpeg pd jack2 jack-example-tools flake8 mypy shellcheck blender openssl"
  else
    return 0
  fi
  if [[ $1 == test ]]; then echo "$screen $tests"; else echo "$screen"; fi
}

install_packages() {
  local set=${1:-screen} install prefix=env names="Xvfb, Mesa and GTK 3"
  if [[ $(uname) != Linux ]] || has_packages "$set"; then return; fi
  if [[ $set == test ]]; then names="Xvfb, Mesa, GTK 3, xdotool, SoX, FLAC, FFmpeg, Pure Data, JACK, Blender, flake8, mypy and ShellCheck"; fi
  install=$(install_command "$set")
  [[ -n $install ]] || fail "install $names with this system's package manager"
  if [[ $(id -u) != 0 ]]; then
    sudo -n true 2>/dev/null || fail "this needs $names; install them with: sudo sh -c '$install'"
    prefix=sudo
  fi
  mkdir -p "$root/target"
  echo "installing $names" >&2
  $prefix sh -c "$install" >"$root/target/setup.log" 2>&1 ||
    fail "installing failed; see $root/target/setup.log, or try: sudo sh -c '$install'"
}

# Khronos's judge of glTF files. Without npm, the test that needs it is skipped.
install_validator() {
  local folder=$root/target/gltf-validator
  if [[ -d $folder/node_modules ]] || ! command -v npm >/dev/null; then return; fi
  mkdir -p "$folder"
  npm install --silent --no-audit --no-fund --ignore-scripts --prefix "$folder" gltf-validator@2.0.0-dev.3.10 || fail "installing gltf-validator failed"
}
