# Part of ./run: makes the archive that users unpack.

# The options in a tool's help, each with its = if it takes a value.
options_of() {
  (start "$@" -h) | grep -E '^ {2,6}-' | sed -E 's/^ +//; s/ {2,}.*//' | grep -oE -- '(^| )--?[A-Za-z][-A-Za-z0-9]*=?' | tr -d ' ' | tr '\n' ' '
}

write_completion() {
  local tool command commands="serve load save convert ls show set tag rm add source listener materials watch ping adduser"
  cat "$root/packaging/completion.bash"
  echo '_verse_suite_words() {'
  echo '  case $1 in'
  echo "    verse) printf %s '$commands $(options_of verse)' ;;"
  for command in $commands; do echo "    'verse $command') printf %s '$(options_of verse "$command")' ;;"; done
  for tool in "${products[@]:1}"; do echo "    $tool) printf %s '$(options_of "$tool")' ;;"; done
  echo '  esac'
  echo '}'
}

# A list of the libraries with their licences, and the licence files that their jars have.
write_licences() {
  local log=$root/target/package.log
  maven -Plicences -pl '!system-tests' compile "-Dlicences.folder=$1" >"$log" 2>&1 ||
    fail "collecting the licences failed; see $log"
  find "$1" -type d -empty -delete
  cp "$root/sound-renderer/src/main/resources/verse/sound/space/kemar-credit.txt" "$1"
}

package() {
  local tool name folder
  build
  name=verse-suite-$( (start verse -version) | cut -d ' ' -f 2)
  folder=$root/target/$name
  rm -rf "$folder"
  mkdir -p "$folder"/{bin,lib,licences}
  for tool in "${products[@]}"; do
    cp "$(jar_of "$tool")" "$folder/lib"
    install -m 755 "$root/packaging/launcher" "$folder/bin/$tool"
    cp "$root/packaging/launcher.cmd" "$folder/bin/$tool.cmd"
  done
  cp -R "$root"/{README.md,docs,examples,blender-addon/target/verse_link.zip} "$folder"
  write_completion >"$folder/completion.bash"
  write_licences "$folder/licences"
  tar -C "$root/target" -czf "$folder.tar.gz" "$name"
  echo "$folder.tar.gz"
}
