# shellcheck shell=bash
# Starts cnfold's jar with the JVM flags that make --memory a true bound.
# shellcheck source=scripts/lib/memory.sh
source "${BASH_SOURCE[0]%/*}/memory.sh"
# shellcheck source=scripts/lib/environment.sh
source "${BASH_SOURCE[0]%/*}/environment.sh"
# shellcheck source=scripts/lib/cache.sh
source "${BASH_SOURCE[0]%/*}/cache.sh"

# Most runs wait for the top compiler, so it inlines less, skips its costlier passes, and compiles
# only long loops in mid-run. Unrolling must stay on: vector code comes from it.
compiler_flags=(
  -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=100 -XX:MaxInlineLevel=6
  -XX:InlineSmallCode=1000 -XX:Tier2BackedgeNotifyFreqLog=21 -XX:Tier2InvokeNotifyFreqLog=10
  -XX:-PartialPeelLoop -XX:-LoopUnswitching -XX:-SplitIfBlocks -XX:-DoEscapeAnalysis
)

# Sets `flags` for a budget of `memory` MiB. MemoryBudget.heap does the same sum.
jvm_flags() {
  local heap=$((memory - memory / 8 - 160))
  local young=$((heap / 8 > 32 ? 32 : heap / 8))
  flags=(
    "-Xmx${heap}m" "-Xms$((heap > 128 ? 128 : heap))m" "-Xmn${young}m" -XX:+UseSerialGC
    # A chunk's arrays outlive the young generation, so copying them out of it is wasted.
    -XX:PretenureSizeThreshold=1m -XX:+UseTransparentHugePages
    -XX:-UsePerfData -XX:ReservedCodeCacheSize=48m -XX:CompressedClassSpaceSize=64m
    -XX:+DisplayVMOutputToStderr -Xlog:disable
    "-Dcnfold.memory=${memory}m"
    # The JVM would print a crash's report on standard output.
    -XX:+SuppressFatalErrorMessage
    # Cached machine code would crash an older processor that shares the cache (JDK-8388703).
    -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTStubCaching
  )
  flags+=("${compiler_flags[@]}")
  if ((java_version >= 24)); then flags+=(--sun-misc-unsafe-memory-access=allow); fi
  # Each compiler thread takes tens of megabytes, and a large machine would start many.
  if ((memory < 4096)); then flags+=(-XX:CICompilerCount=2); fi
  if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then flags+=(-Dcnfold.terminal=true); fi
  if [[ -t 0 ]]; then flags+=(-Dcnfold.typing=true); fi
  if [[ -t 1 ]]; then flags+=(-Dcnfold.showing=true); fi
}

# Records the cache under the least budget, which any machine can give.
refresh_cache() {
  local memory=256 flags
  jvm_flags
  train "$@" "${flags[@]}"
}

# starts COMMAND...: whether cnfold starts so, with nothing else on standard output.
starts() {
  local printed
  { printed=$("$@" --version </dev/null); } 2>/dev/null && [[ $printed == cnfold\ * && $printed != *$'\n'* ]]
}

# A JVM that cannot start exits 1, which would mean that verify found a difference.
cannot_start() {
  echo "cnfold: Java cannot start with --memory ${memory}m$(describe_limits):"
  "$@" --version </dev/null 2>&1 | head -n 4 || :
  echo "Lower --memory, or correct CNFOLD_JAVA_OPTS or JAVA_HOME."
  exit 4
} >&2

# Under a limit, the JVM can also abort in mid-run. Only a parent can then give the cause.
supervise() {
  local code=0 signal=0 child
  "$1" "-Dcnfold.parent=$$" "${@:2}" <&0 &
  child=$!
  trap 'signal=130; kill "$child"' INT
  trap 'signal=143; kill "$child"' TERM HUP
  wait "$child" 2>/dev/null || code=$?
  if ((signal)); then
    code=0
    wait "$child" 2>/dev/null || code=$?
    # solve may still have answered.
    if ((code == 143)); then code=$signal; fi
  elif ((code == 134 || code == 139)); then
    echo "cnfold: Java aborted with --memory ${memory}m$(describe_limits). Lower --memory." >&2
    code=4
  fi
  exit "$code"
}

# is_urgent ARGUMENTS...: whether the run should not wait the seconds that a cache takes to record.
# A limit of 100 s or more can spare them once, and its caller may never run without one.
is_urgent() {
  local question=' (-h|--help|-V|--version) '
  local short_limit=' (--time[a-z-]*|-t|-cpu-lim|--maxtime|--max-secs)[ =][0-9]{0,2}[ .]'
  [[ $# == 0 || " $* " =~ $question || " $* " =~ $short_limit ]]
}

# launch JAR CACHE_FOLDER ARGUMENTS...
launch() {
  local jar=$1 cache=$2/${JAVA_HOME//\//_}.aot memory flags extra inherited command
  local started=${EPOCHREALTIME:-} own=()
  shift 2
  if [[ -n ${cnfold_called_as:-} ]]; then
    read -rd '' -a own <<<"solve ${CNFOLD_OPTIONS:-}" || :
    own=("${own[@]//[\"\']/}")
  else
    own=("$@")
  fi
  choose_locale
  take_java_options
  # glibc would otherwise keep an arena, and its freed pages, for each thread.
  export MALLOC_ARENA_MAX=2
  if ! is_current "$jar" "$cache"; then
    if is_urgent "$@" ${own[@]+"${own[@]}"} || ! refresh_cache "$jar" "$cache"; then cache=; fi
  fi
  chosen_memory ${own[@]+"${own[@]}"}
  jvm_flags
  if [[ -s $cache ]] && ((java_version >= 25)); then
    flags+=("-XX:AOTCache=$cache")
  elif [[ -s $cache ]]; then
    flags+=("-XX:SharedArchiveFile=$cache")
  fi
  if [[ ${own[0]:-} == solve ]]; then
    # The heap must shrink at once, to leave its memory to the solver.
    flags+=(-Xms40m -XX:-ShrinkHeapInSteps "-Dcnfold.started=${started//[.,]/}")
    export_changes
  fi
  if [[ -n ${cnfold_called_as:-} ]]; then flags+=("-Dcnfold.solver=$cnfold_called_as"); fi
  read -ra extra <<<"${CNFOLD_JAVA_OPTS:-}"
  flags+=(${extra[@]+"${extra[@]}"} -jar "$jar")
  command=("$JAVA_HOME/bin/java" ${inherited[@]+"${inherited[@]}"} "${flags[@]}")
  # The training has shown that a plain run starts. Any other is tried first.
  if [[ ! -s $cache || ${1:-} == verify || -n ${inherited[*]:-}${extra[*]:-} ]] || may_lack_memory "$memory"; then
    if [[ -n ${inherited[*]:-} ]] && ! starts "${command[@]}"; then
      echo "cnfold: warning: ignoring the JVM options of the environment: ${inherited[*]}" >&2
      command=("$JAVA_HOME/bin/java" "${flags[@]}")
    fi
    { "${command[@]}" --version </dev/null >/dev/null; } 2>/dev/null || cannot_start "${command[@]}"
  fi
  if is_limited; then supervise "${command[@]}" "$@"; fi
  exec "${command[@]}" "$@"
}
