# shellcheck shell=bash
# Finds a JDK and exports it as JAVA_HOME.

# Where a clone keeps the Maven that it fetched. A fetched JDK lies beside it.
tools=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/cnfold/tools

# The versions that will do. A caller may narrow them.
oldest_java=17
newest_java=999

# Sets `places`, anew each time, since a JDK may just have been installed.
jdk_places() {
  local java
  places=(
    "$tools"*/lib/jvm /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk*
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*
    /Library/Java/JavaVirtualMachines/*/Contents/Home
  )
  if java=$(command -v java) && java=$(readlink -f "$java"); then places+=("${java%/bin/java}"); fi
}

# suits HOME PROGRAM: whether that JDK has the program and will do. Sets `version`.
suits() {
  local line
  [[ -x $1/bin/$2 && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      version=${BASH_REMATCH[1]}
      ((oldest_java <= version && version <= newest_java))
      return
    fi
  done <"$1/release"
  return 1
}

# locate_jdk PROGRAM: keeps JAVA_HOME if it will do, or else takes the newest JDK that has the
# program. Sets `java_version`, and fails if there is none.
locate_jdk() {
  local home places=("${JAVA_HOME:-}") version
  suits "${JAVA_HOME:-}" "$1" || jdk_places
  java_version=0
  for home in "${places[@]}"; do
    if suits "$home" "$1" && ((version > java_version)); then
      export JAVA_HOME=$home
      java_version=$version
    fi
  done
  ((java_version > 0))
}

require_java() {
  if locate_jdk java; then return; fi
  echo "cnfold: found no Java $oldest_java or later. Set JAVA_HOME to one, or use the archive of cnfold" >&2
  echo "that has a Java runtime in it." >&2
  exit 4
}

# Sets `quiet_flags`, without which a JVM warns of libraries that use Unsafe or native code.
quiet_flags() {
  quiet_flags=(--enable-native-access=ALL-UNNAMED)
  if ((java_version >= 24)); then quiet_flags+=(--sun-misc-unsafe-memory-access=allow); fi
}
