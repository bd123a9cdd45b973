# shellcheck shell=bash
# Keeps a start-up cache for a jar and a JDK. Without the cache all still works.
# shellcheck disable=SC2154 # jdk.sh sets java_version.

# record JAR FILE FLAGS...: Java 25 records the classes and profiles of typical runs, and an older
# one the classes alone.
record() {
  local jar=$1 file=$2 java=("$JAVA_HOME/bin/java" "${@:3}")
  if ((java_version >= 25)); then
    "${java[@]}" "-XX:AOTCacheOutput=$file" -Dcnfold.training=true -jar "$jar"
  else
    # One step would do only on top of the JDK's own archive, which a linked runtime lacks.
    "${java[@]}" "-XX:DumpLoadedClassList=$file.config" -Dcnfold.training=true -jar "$jar" &&
      "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$file.config" "-XX:SharedArchiveFile=$file" -cp "$jar"
  fi
}

# train JAR CACHE FLAGS...
train() {
  local jar=$1 cache=$2
  mkdir -p "${cache%/*}" 2>/dev/null && : 2>/dev/null >"$cache.$$" || return 1
  if [[ -t 2 ]]; then echo "cnfold: recording a start-up cache; later runs start at once." >&2; fi
  { record "$jar" "$cache.$$" "${@:3}" </dev/null >/dev/null; } 2>/dev/null ||
    { rm -f "$cache.$$" && : >"$cache.$$"; }
  printf '%s\n' "$jar $(checksum "$cache.$$")" >"$cache.jdk" &&
    touch -r "$JAVA_HOME/release" "$cache.jdk" && touch -r "$jar" "$cache.$$" &&
    mv -f "$cache.$$" "$cache" && rm -f "$cache.$$.config"
}

# The JVM trusts its cache, and a damaged one crashes it.
checksum() {
  cksum 2>/dev/null <"$1"
}

same_time() {
  [[ ! $1 -nt $2 && ! $1 -ot $2 ]]
}

# is_current JAR CACHE
is_current() {
  local recorded=
  if [[ -s $2.jdk && -e $2 ]]; then IFS= read -r recorded 2>/dev/null <"$2.jdk" || :; fi
  # An unpacked jar or JDK keeps the time of its release, so "newer" would miss an upgrade.
  # A cache that was copied along with its jar would crash the JVM, so the path counts too.
  [[ -n $recorded ]] && same_time "$2" "$1" && same_time "$2.jdk" "$JAVA_HOME/release" &&
    [[ $recorded == "$1 $(checksum "$2")" ]]
}
