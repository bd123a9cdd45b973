# shellcheck shell=bash
# Starts cnfold's jar with the JVM flags that make --memory a true bound.

# Most runs wait for the top compiler, so it inlines less, skips its costlier passes, and compiles
# only long loops in mid-run. Unrolling must stay on: vector code comes from it.
compiler_flags=(
  -XX:+IgnoreUnrecognizedVMOptions -XX:FreqInlineSize=100 -XX:MaxInlineLevel=6
  -XX:InlineSmallCode=1000 -XX:Tier2BackedgeNotifyFreqLog=21 -XX:Tier2InvokeNotifyFreqLog=10
  -XX:-PartialPeelLoop -XX:-LoopUnswitching -XX:-SplitIfBlocks -XX:-DoEscapeAnalysis
)

# Sets `memory` to half of the machine's or container's memory, in MiB.
default_memory() {
  local kib=4194304 name value file limit group=
  if [[ -r /proc/meminfo ]]; then
    read -r name kib _ </proc/meminfo
  elif value=$(sysctl -n hw.memsize 2>/dev/null); then
    kib=$((value / 1024))
  fi
  if [[ -r /proc/self/cgroup ]]; then
    while IFS=: read -r _ name value; do
      if [[ -z $name || $name == memory ]]; then group=$value; fi
    done </proc/self/cgroup
  fi
  # A limit on any enclosing group counts too.
  while :; do
    for file in "/sys/fs/cgroup$group/memory.max" "/sys/fs/cgroup/memory$group/memory.limit_in_bytes"; do
      if [[ -r $file ]] && read -r limit <"$file" && [[ $limit =~ ^[0-9]+$ ]] && ((limit / 1024 < kib)); then
        kib=$((limit / 1024))
      fi
    done
    [[ $group == */* ]] || break
    group=${group%/*}
  done
  # The JVM reserves its whole heap at once, so a cap on address space counts as well.
  if [[ -r /proc/self/limits ]]; then
    while read -r _ name value limit _; do
      if [[ "$name $value" == "address space" && $limit =~ ^[0-9]+$ ]] && ((limit / 1024 < kib)); then
        kib=$((limit / 1024))
      fi
    done </proc/self/limits
  fi
  memory=$((kib / 2048 / 128 * 128))
  memory=$((memory < 256 ? 256 : memory > 16384 ? 16384 : memory))
}

# Sets `memory` from --memory, in MiB. The jar reports a value that is wrong or too small.
chosen_memory() {
  local size=''
  while (($#)) && [[ $1 != -- ]]; do
    case $1 in
      --memory) size=${2:-} ;;
      --memory=*) size=${1#*=} ;;
    esac
    shift
  done
  if [[ $size =~ ^0*([0-9]{1,15})(([kKmMgGtT])([iI]?[bB])?)?$ ]]; then
    case ${BASH_REMATCH[3]} in
      [kK]) memory=$((BASH_REMATCH[1] >> 10)) ;;
      [mM]) memory=${BASH_REMATCH[1]} ;;
      [gG]) memory=$((BASH_REMATCH[1] << 10)) ;;
      [tT]) memory=$((BASH_REMATCH[1] << 20)) ;;
      *) memory=$((BASH_REMATCH[1] >> 20)) ;;
    esac
    memory=$((memory < 256 ? 256 : memory > 4194304 ? 4194304 : memory))
  else
    default_memory
  fi
}

# Sets `flags` for a budget of `memory` MiB. MemoryBudget.heap does the same sum.
jvm_flags() {
  local heap=$((memory - memory / 8 - 160))
  local young=$((heap / 8 > 32 ? 32 : heap / 8))
  flags=(
    "-Xmx${heap}m" "-Xms$((heap > 256 ? 256 : heap))m" "-Xmn${young}m" -XX:+UseSerialGC
    # A chunk's arrays outlive the young generation, so copying them out of it is wasted.
    -XX:PretenureSizeThreshold=1m -XX:+UseTransparentHugePages
    -XX:-UsePerfData -XX:ReservedCodeCacheSize=48m -XX:CompressedClassSpaceSize=64m
    -XX:+DisplayVMOutputToStderr -Xlog:disable --sun-misc-unsafe-memory-access=allow
    "-Dcnfold.memory=${memory}m"
  )
  flags+=("${compiler_flags[@]}")
  # Each compiler thread takes tens of megabytes, and a large machine would start many.
  if ((memory < 4096)); then flags+=(-XX:CICompilerCount=2); fi
  if [[ -t 2 && ${TERM:-dumb} != dumb ]]; then flags+=(-Dcnfold.terminal=true); fi
}

# Records the classes of a typical run, which halves start-up. Without the cache all still works.
train() {
  local jar=$1 cache=$2 memory=512 flags
  mkdir -p "${cache%/*}" 2>/dev/null && : 2>/dev/null >"$cache.$$" || return 1
  jvm_flags
  "$JAVA_HOME/bin/java" "${flags[@]}" "-XX:AOTCacheOutput=$cache.$$" -Dcnfold.training=true \
    -jar "$jar" </dev/null >/dev/null 2>&1 || : >"$cache.$$"
  printf '%s\n' "$jar" >"$cache.jdk"
  touch -r "$JAVA_HOME/release" "$cache.jdk"
  touch -r "$jar" "$cache.$$"
  mv -f "$cache.$$" "$cache"
  rm -f "$cache.$$.config"
}

same_time() {
  [[ ! $1 -nt $2 && ! $1 -ot $2 ]]
}

# launch JAR CACHE_FOLDER ARGUMENTS...
launch() {
  local jar=$1 cache=$2/${JAVA_HOME//\//_}.aot memory flags extra trained_on=
  shift 2
  # An unpacked jar or JDK keeps the time of its release, so "newer" would miss an upgrade.
  # A cache that was copied along with its jar would crash the JVM, so the path counts too.
  if [[ -s $cache.jdk ]]; then IFS= read -r trained_on <"$cache.jdk" || :; fi
  if [[ $trained_on != "$jar" ]] || ! same_time "$cache" "$jar" ||
    ! same_time "$cache.jdk" "$JAVA_HOME/release"; then
    train "$jar" "$cache" || cache=
  fi
  chosen_memory "$@"
  jvm_flags
  if [[ -s $cache ]]; then flags+=("-XX:AOTCache=$cache"); fi
  read -ra extra <<<"${CNFOLD_JAVA_OPTS:-}"
  # In the C locale the JVM cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac
  # glibc would otherwise keep an arena, and its freed pages, for each thread.
  export MALLOC_ARENA_MAX=2
  exec "$JAVA_HOME/bin/java" "${flags[@]}" ${extra[@]+"${extra[@]}"} -jar "$jar" "$@"
}
