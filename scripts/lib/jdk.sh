# shellcheck shell=bash
# Finds a JDK 25 or later and exports it as JAVA_HOME.

# Where a clone keeps the JDK and Maven that it fetched.
tools=${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/cnfold/tools

# Sets `places`, anew each time, since a JDK may just have been installed.
jdk_places() {
  places=(
    "${JAVA_HOME:-}" "$tools/lib/jvm" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk*
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*
    /Library/Java/JavaVirtualMachines/*/Contents/Home
  )
}

# is_recent_jdk HOME PROGRAM
is_recent_jdk() {
  local line
  [[ -x $1/bin/$2 && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

# locate_jdk PROGRAM: fails if no JDK has that program.
locate_jdk() {
  local home places
  jdk_places
  for home in "${places[@]}"; do
    if is_recent_jdk "$home" "$1"; then
      export JAVA_HOME=$home
      return
    fi
  done
  home=$(command -v java) && home=$(readlink -f "$home") && is_recent_jdk "${home%/bin/java}" "$1" &&
    export JAVA_HOME=${home%/bin/java}
}

require_java() {
  if locate_jdk java; then return; fi
  echo "cnfold: found no JDK 25 or later. Set JAVA_HOME to one, or use the archive of cnfold" >&2
  echo "that has a Java runtime in it." >&2
  exit 4
}
