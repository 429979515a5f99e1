# Part of ./run: installs a virtual screen (Xvfb), software OpenGL (Mesa), GTK, and xdotool for the tests.

has_packages() {
  local libraries program library
  for program in Xvfb xvfb-run xauth xdotool; do
    command -v "$program" >/dev/null || return 1
  done
  libraries=$(PATH=$PATH:/sbin:/usr/sbin ldconfig -p)
  for library in libGL.so.1 libGLX_mesa.so.0 libgtk-3.so.0; do
    [[ $libraries == *"$library"* ]] || return 1
  done
}

install_command() {
  if command -v apt-get >/dev/null; then
    echo "apt-get update -qq; DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends" \
      "xvfb xauth xdotool libgl1 libglx-mesa0 libgl1-mesa-dri libgtk-3-0"
  elif command -v dnf >/dev/null; then
    echo "dnf install -y xorg-x11-server-Xvfb xorg-x11-xauth xdotool mesa-libGL mesa-dri-drivers gtk3"
  elif command -v pacman >/dev/null; then
    echo "pacman -S --needed --noconfirm xorg-server-xvfb xorg-xauth xdotool mesa libglvnd gtk3"
  fi
}

install_packages() {
  if [[ $(uname) != Linux ]] || has_packages; then return; fi
  local install prefix=env
  install=$(install_command)
  [[ -n $install ]] || fail "install Xvfb, xauth, xdotool, Mesa and GTK 3 with this system's package manager"
  if [[ $(id -u) != 0 ]]; then
    sudo -n true 2>/dev/null || fail "Xvfb, Mesa or GTK is missing; install them with: sudo sh -c '$install'"
    prefix=sudo
  fi
  mkdir -p "$root/target"
  echo "installing Xvfb, Mesa and GTK" >&2
  $prefix sh -c "$install" >"$root/target/setup.log" 2>&1 ||
    fail "installing failed; see $root/target/setup.log, or try: sudo sh -c '$install'"
}
