# Part of ./run: runs Jazzer on the datagram, the stream or the VML parser. Its inputs and findings stay in target/fuzz.

fuzz() {
  local target=${1:-} seconds=${2:-60} work=$root/target/fuzz class path
  case $target in
    datagram) class=verse.host.DatagramFuzz ;;
    stream) class=verse.host.StreamFuzz ;;
    vml) class=verse.vml.VmlFuzz ;;
    *) fail "fuzz takes datagram, stream or vml, and a number of seconds" 2 ;;
  esac
  mkdir -p "$work"
  maven -q -Pfuzz -pl verse-protocol test-compile dependency:build-classpath "-Dmdep.outputFile=$work/classpath"
  path=$root/verse-protocol/target/classes:$root/verse-protocol/target/test-classes:$(cat "$work/classpath")
  cd "$work"
  "$java" -cp "$path" verse.testing.FuzzSeeds .
  exec "$java" -cp "$path" com.code_intelligence.jazzer.Jazzer "--target_class=$class" '--instrumentation_includes=verse.**' \
    "-max_total_time=$seconds" -timeout=20 "$target"
}
