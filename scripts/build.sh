# Part of ./run: finds and builds the jars.

tools=(verse vclock simple-renderer sound-renderer scripting vcall launcher packaging bench)

module_of() {
  case $1 in
    verse) echo verse-protocol ;;
    bench) echo system-tests ;;
    *) echo "$1" ;;
  esac
}

jar_of() {
  echo "$root/$(module_of "$1")/target/$1.jar"
}

require_java() {
  command -v "$java" >/dev/null || fail "there is no java; install a JDK, version 17 or later"
  command -v mvn >/dev/null || fail "there is no mvn; install Maven"
}

maven() {
  require_java
  (cd "$root" && mvn -B -ntp "$@")
}

is_stale() {
  local tool jar module addon=$root/blender-addon
  [[ -f $addon/target/verse_link.zip && -z $(find "$addon/src/main" -type f ! -name '*.pyc' -newer "$addon/target/verse_link.zip") ]] || return 0
  for tool in "${tools[@]}"; do
    jar=$(jar_of "$tool")
    module=$root/$(module_of "$tool")
    [[ -f $jar ]] || return 0
    [[ $jar -nt $root/target/built ]] || jar=$root/target/built
    [[ -z $(find "$root"/{pom.xml,{verse-protocol,verse-formats,verse-cli,acoustics,fx-common}/{pom.xml,src/main}} "$module"/{pom.xml,src/main} -newer "$jar") ]] || return 0
  done
  return 1
}

# All jars are built together, so that starting one tool never rewrites the jar of another that is running.
build() {
  mkdir -p "$root/target"
  (
    if command -v flock >/dev/null; then flock 9; fi
    is_stale || exit 0
    require_java
    echo "building; the first time, Maven downloads its libraries" >&2
    if ! maven package -Dmaven.test.skip=true >"$root/target/build.log" 2>&1 9>&-; then
      grep -m 12 '^\[ERROR\]' "$root/target/build.log" >&2 || true
      fail "the build failed; see $root/target/build.log"
    fi
    # Maven leaves a jar alone when its content would be the same, and touching it would void its class archive.
    touch "$root/target/built"
  ) 9>"$root/target/build.lock"
}
