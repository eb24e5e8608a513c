# shellcheck shell=bash
# Completion for cutbench. Studies and figures come from the program itself.

_cutbench_names() { "${COMP_WORDS[0]}" list "$@" 2>/dev/null | awk 'NR > 1 && /^[a-z]/ { print $1 }'; }

_cutbench() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices=""
  local running="--set --jobs --out --checkpoint-interval"
  if ((COMP_CWORD == 1)); then
    choices="list describe run reproduce audit compare report diff train ship --help --version"
  elif [[ $before == --tier ]]; then
    choices="quick nightly full"
  elif [[ $word == -* ]]; then
    case ${COMP_WORDS[1]} in
      list) choices="--figures" ;;
      describe) choices="--set" ;;
      run) choices="$running --tier --shard --solver --time-limit" ;;
      reproduce) choices="$running --tier --shard --budget --missing" ;;
      audit) choices="$running --tier" ;;
      train) choices=$running ;;
      compare) choices="--columns --tolerance --measured --ours --set --out" ;;
      report) choices="--out" ;;
      diff) choices="--tolerance" ;;
    esac
  elif [[ $before != -* ]]; then
    case ${COMP_WORDS[1]}:$COMP_CWORD in
      run:* | audit:* | describe:2 | compare:2) choices=$(_cutbench_names) ;;
      reproduce:*) choices="all $(_cutbench_names --figures)" ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word" | sort -u)
}

# With no match, the shell offers files.
complete -o default -F _cutbench cutbench
