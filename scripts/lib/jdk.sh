# shellcheck shell=bash
# Finds a JDK 25 or later and exports it as JAVA_HOME.

is_recent_jdk() {
  local line
  [[ -x $1/bin/java && -r $1/release ]] || return 1
  while IFS= read -r line; do
    if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
      ((BASH_REMATCH[1] >= 25))
      return
    fi
  done <"$1/release"
  return 1
}

find_jdk() {
  local home
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* /usr/java/* /opt/java/* /opt/jdk* \
    "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
    /Library/Java/JavaVirtualMachines/*/Contents/Home; do
    if is_recent_jdk "$home"; then
      export JAVA_HOME=$home
      return
    fi
  done
  if home=$(command -v java) && home=$(readlink -f "$home") && is_recent_jdk "${home%/bin/java}"; then
    export JAVA_HOME=${home%/bin/java}
    return
  fi
  echo "cnfold: found no JDK 25 or later. Install one (your system's openjdk-25-jdk package, or" >&2
  echo "Temurin from https://adoptium.net), and set JAVA_HOME if it is in an unusual place." >&2
  exit 4
}
