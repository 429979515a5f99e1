# Completion for the Verse suite. Source this file in Bash, or in Zsh after bashcompinit.

_verse_suite() {
  local line=${COMP_LINE:0:COMP_POINT} command=${COMP_WORDS[0]##*/}
  local word=${line##* }
  COMPREPLY=()
  if [[ $command == verse && $COMP_CWORD -gt 1 ]]; then command="verse ${COMP_WORDS[1]}"; fi
  # Anything but an option or one of verse's commands is left to the shell, which offers files.
  [[ ($word == -* && $word != *=*) || $command == verse ]] || return 0
  # shellcheck disable=SC2207
  COMPREPLY=($(compgen -W "$(_verse_suite_words "$command")" -- "$word"))
  if [[ ${COMPREPLY[0]:-} == *= ]]; then compopt -o nospace 2>/dev/null || true; fi
}

complete -o default -F _verse_suite verse vclock simple-renderer sound-renderer scripting vcall verse-demo

