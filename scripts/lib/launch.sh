# shellcheck shell=bash
# Starts cnfold's jar with the JVM flags that make --memory a true bound.
# shellcheck disable=SC2154 # jdk.sh sets java_version.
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

# recorder_for JAR CACHE: sets `recorder` to the command, under the least budget, which any machine can give.
recorder_for() {
  local memory=256 flags
  jvm_flags
  recorder=(env "JAVA_HOME=$JAVA_HOME" "$BASH" "${BASH_SOURCE[0]%/*}/cache.sh" "$1" "$2" "$java_version" "${flags[@]}")
}

# record_now CACHE: runs the recorder, which a signal ends together with the launcher.
record_now() {
  local child
  while is_being_recorded "$1"; do sleep 0.2; done
  if [[ -t 2 ]]; then echo "cnfold: recording a start-up cache; later runs start at once." >&2; fi
  "${recorder[@]}" </dev/null >/dev/null 2>&1 &
  child=$!
  trap 'kill "$child"; wait "$child"; exit 130' INT
  trap 'kill "$child"; wait "$child"; exit 143' TERM HUP
  wait "$child" || :
  trap - INT TERM HUP
}

# Starts the recorder apart from the caller, whose pipes, folder and signals it must not share.
record_later() {
  local descriptor apart=()
  if command -v setsid >/dev/null; then apart+=(setsid); fi
  if command -v nice >/dev/null; then apart+=(nice); fi
  (
    cd / || exit
    for descriptor in /dev/fd/*; do
      descriptor=${descriptor##*/}
      if ((descriptor > 2)); then eval "exec $descriptor>&-"; fi
    done
    exec ${apart[@]+"${apart[@]}"} "${recorder[@]}"
  ) </dev/null >/dev/null 2>&1 &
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

# Runs the JVM as a child. Only a parent can say why it aborted under a limit, or record a cache
# once the run no longer needs the memory and the processors.
supervise() {
  local code=0 signal=0 child
  "$1" "-Dcnfold.parent=$$" "${@:2}" <&0 &
  child=$!
  trap 'signal=130; kill "$child" 2>/dev/null || :' INT
  trap 'signal=143; kill "$child" 2>/dev/null || :' TERM HUP
  # Each signal ends a wait, and `timeout` sends two.
  while kill -0 "$child" 2>/dev/null; do wait "$child" 2>/dev/null || :; done
  wait "$child" 2>/dev/null || code=$?
  if ((signal)); then
    # solve may still have answered.
    if ((code == 143)); then code=$signal; fi
  elif ((code == 134 || code == 139)); then
    echo "cnfold: Java aborted with --memory ${memory}m$(describe_limits). Lower --memory." >&2
    code=4
  elif ((${#recorder[@]} && code < 128)); then
    record_later
  fi
  exit "$code"
}

# choose_cache JAR: empties `cache` unless it is current, and sets `recorder` if one is to follow the run.
choose_cache() {
  local policy=${CNFOLD_CACHE:-${cache_policy:-later}}
  if is_current "$1" "$cache"; then return; fi
  if [[ $policy != off ]] && mkdir -p "${cache%/*}" 2>/dev/null && [[ -w ${cache%/*} ]]; then
    [[ $cache == /* ]] || cache=$PWD/$cache
    recorder_for "$1" "$cache"
    if [[ $policy == wait ]]; then
      record_now "$cache"
      recorder=()
    elif is_being_recorded "$cache" || ! has_room_for_two; then
      recorder=()
    fi
  fi
  if [[ $policy != wait ]] || ! is_current "$1" "$cache"; then cache=; fi
}

# Whether the recorder fits beside the next run, which takes half of the memory.
has_room_for_two() {
  local memory
  default_memory
  ((memory > 256))
}

# launch JAR CACHE_FOLDER ARGUMENTS...
launch() {
  local jar=$1 cache=$2/${JAVA_HOME//\//_}.aot memory flags extra inherited command
  local started=${EPOCHREALTIME:-} own=() recorder=()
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
  choose_cache "$jar"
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
  if ((${#recorder[@]})) || is_limited; then supervise "${command[@]}" "$@"; fi
  exec "${command[@]}" "$@"
}
