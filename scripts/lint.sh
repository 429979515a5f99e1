#!/usr/bin/env bash
# Checks the Python and shell files under a folder: flake8 and ShellCheck on all, and mypy on Python 3 that is no test.
set -euo pipefail

config=$(cd "$(dirname "${BASH_SOURCE[0]}")/../config" && pwd)
cd "${1:-$config/..}"

shell=() python=() typed=()
while IFS= read -r file; do
  if grep -qxF -- "$file" "$config/unchecked-scripts.txt"; then continue; fi
  first=$(head -c 80 -- "$file" | tr -d '\0' | LC_ALL=C sed -n 1p)
  if [[ $file == *.py || $first == '#!'*python* ]]; then
    python+=("$file")
    # What the scripting tool runs is Python 2.7, which mypy cannot read.
    [[ /$file == */test/* || /$file == */tests/* || $file == scripting/* || $file == */bench/@(drivers|growth).py || $file == examples/* ]] || typed+=("$file")
  elif [[ $file == *.sh || $file == *.bash || $first == '#!'*sh ]]; then
    shell+=("$file")
  fi
done < <(find . \( -name target -o -name .git \) -prune -o -type f ! -name '*.java' -print | sed 's|^\./||' | sort)

status=0
if ((${#shell[@]})); then shellcheck --shell=bash -- "${shell[@]}" || status=1; fi
if ((${#python[@]})); then flake8 --config="$config/flake8.ini" -- "${python[@]}" || status=1; fi
if ((${#typed[@]})); then mypy --strict --config-file="$config/mypy.ini" --cache-dir=/dev/null -- "${typed[@]}" || status=1; fi
echo "checked ${#shell[@]} shell and ${#python[@]} Python files, ${#typed[@]} of them for types"
exit "$status"
