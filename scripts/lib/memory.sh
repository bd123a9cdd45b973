# shellcheck shell=bash
# Finds the memory budget of a run.

# lower_to_group FOLDER GROUP FILE: lowers `kib` to the limit of that group, or of one around it.
lower_to_group() {
  local group=$2 limit
  while :; do
    if [[ -r $1$group/$3 ]] && read -r limit <"$1$group/$3" && [[ $limit =~ ^[0-9]+$ ]] && ((limit / 1024 < kib)); then
      kib=$((limit / 1024))
    fi
    [[ $group == */* ]] || break
    group=${group%/*}
  done
}

# lower_to_groups LIST FOLDER: the same for each line of a list such as /proc/self/cgroup. A system
# may have both versions of control groups at once.
lower_to_groups() {
  local controllers group
  lower_to_group "$2" '' memory.max
  lower_to_group "$2/memory" '' memory.limit_in_bytes
  [[ -r $1 ]] || return 0
  while IFS=: read -r _ controllers group; do
    if [[ -z $controllers ]]; then
      lower_to_group "$2" "$group" memory.max
      lower_to_group "$2/unified" "$group" memory.max
    elif [[ ,$controllers, == *,memory,* ]]; then
      lower_to_group "$2/memory" "$group" memory.limit_in_bytes
      lower_to_group "$2/$controllers" "$group" memory.limit_in_bytes
    fi
  done <"$1"
}

# Sets `memory` to half of the machine's or container's memory, in MiB.
default_memory() {
  local kib=4194304 name value limit
  if [[ -r /proc/meminfo ]]; then
    read -r name kib _ </proc/meminfo
  elif value=$(sysctl -n hw.memsize 2>/dev/null); then
    kib=$((value / 1024))
  fi
  lower_to_groups /proc/self/cgroup /sys/fs/cgroup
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
