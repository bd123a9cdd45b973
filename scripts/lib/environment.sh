# shellcheck shell=bash
# Keeps the user's locale, JVM options and limits from stopping a run.

# The JVM opens a name that is not ASCII only in a locale that is installed, and C is not enough.
choose_locale() {
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX | *[uU][tT][fF]8* | *[uU][tT][fF]-8*) export LC_ALL=C.UTF-8 ;;
    *) case $(locale charmap 2>/dev/null) in ANSI* | US-ASCII | '') export LC_ALL=C.UTF-8 ;; esac ;;
  esac
  # The system's errors are told apart by their English text.
  export LANGUAGE=C LC_MESSAGES=C
}

# Sets `inherited` to the options that every JVM is given here, less those that would break the
# bound on memory, clash with the collector or the start-up cache, or print.
take_java_options() {
  local option words
  inherited=()
  read -rd '' -a words <<<"${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" || :
  unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
  for option in ${words[@]+"${words[@]}"}; do
    case $option in
      -D*) inherited+=("$option") ;;
      -XX:?Use*GC | -Xm[nsx]* | -XX:*RAM* | -XX:*Heap* | -XX:*NewSize* | -XX:+AlwaysPreTouch) ;;
      -Xlog* | -verbose* | -XX:+Print* | *show*version | -Xshare* | -XX:*Shared* | -XX:*AOT*) ;;
      -XX:*OnOutOfMemoryError*) ;;
      *) inherited+=("$option") ;;
    esac
  done
}

# Tells the JVM how to give a solver the environment that the launcher noted at its start.
# shellcheck disable=SC2154 # The launcher sets both arrays.
export_changes() {
  local cnfold_at cnfold_added=''
  for cnfold_at in "${!cnfold_names[@]}"; do
    cnfold_name=${cnfold_names[cnfold_at]}
    if [[ -z ${!cnfold_name+set} || ${!cnfold_name} != "${cnfold_values[cnfold_at]}" ]]; then
      export "CNFOLD_SAVED_$cnfold_name=${cnfold_values[cnfold_at]}"
    fi
  done
  for cnfold_name in JAVA_HOME LANGUAGE LC_ALL LC_MESSAGES MALLOC_ARENA_MAX OLDPWD; do
    [[ " ${cnfold_names[*]} " == *" $cnfold_name "* ]] || cnfold_added+=" $cnfold_name"
  done
  export CNFOLD_ADDED=$cnfold_added
}

# Whether the address space or the data segment is capped.
is_limited() {
  local kind name limit
  [[ -r /proc/self/limits ]] || return 1
  while read -r _ kind name limit _; do
    case "$kind $name $limit" in 'address space '[0-9]* | 'data size '[0-9]*) return 0 ;; esac
  done </proc/self/limits
  return 1
}

# may_lack_memory MIB: whether the system might refuse to reserve that much.
may_lack_memory() {
  local policy=2
  if [[ -r /proc/sys/vm/overcommit_memory ]]; then read -r policy </proc/sys/vm/overcommit_memory; fi
  ((policy == 2 || $1 > 16384)) || is_limited
}

describe_limits() {
  if is_limited; then printf ' under ulimit -v %s and ulimit -d %s' "$(ulimit -v)" "$(ulimit -d)"; fi
}
