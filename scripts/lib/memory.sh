# shellcheck shell=bash
# Finds the memory budget of a run.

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
