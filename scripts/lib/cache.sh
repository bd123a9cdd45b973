# shellcheck shell=bash
# Keeps a start-up cache for a jar and a JDK. Without the cache all still works.
# Run as a script, it records one: cache.sh JAR CACHE JAVA_VERSION FLAGS...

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

# is_being_recorded CACHE: the lock is a link to the recorder's process number. That number may be
# in use again after a kill, so the lock's age counts too.
is_being_recorded() {
  local recorder
  recorder=$(readlink "$1.lock") && kill -0 "$recorder" 2>/dev/null &&
    [[ -z $(find "$1.lock" -mmin +10 2>/dev/null) ]]
}

# step COMMAND...: the shell handles a signal at once only while it waits.
step() {
  "$@" &
  wait $!
}

# record JAR FILE JAVA_VERSION FLAGS...: Java 25 records the classes and profiles of typical runs,
# and an older one the classes alone. Each step is one process, so that a signal can end it.
record() {
  local jar=$1 file=$2 java=("$JAVA_HOME/bin/java" "${@:4}" "-Djava.io.tmpdir=${2%/*}")
  if (($3 >= 25)); then
    step "${java[@]}" -XX:AOTMode=record "-XX:AOTConfiguration=$file.config" -Dcnfold.training=true -jar "$jar" &&
      step "${java[@]}" -XX:AOTMode=create "-XX:AOTConfiguration=$file.config" "-XX:AOTCache=$file" -jar "$jar"
  else
    step "${java[@]}" "-XX:DumpLoadedClassList=$file.config" -Dcnfold.training=true -jar "$jar" &&
      step "${java[@]}" -Xshare:dump "-XX:SharedClassListFile=$file.config" "-XX:SharedArchiveFile=$file" -cp "$jar"
  fi
}

# train JAR CACHE JAVA_VERSION FLAGS...: all that it makes is in one folder, which goes however it
# ends, or else with the next recording.
train() {
  local jar=$1 code=0
  cache=$2 work=$2.work.$$
  if [[ -L $cache.lock ]] && ! is_being_recorded "$cache"; then rm -f "$cache.lock"; fi
  ln -s $$ "$cache.lock" || return 0
  trap 'kill -KILL $(jobs -p); wait; rm -rf "$work" "$cache.lock"' EXIT
  trap 'exit 143' HUP INT TERM
  if is_current "$jar" "$cache"; then return 0; fi
  rm -rf "$cache".work.* && mkdir "$work" && touch -r "$jar" "$work/jar" || return 0
  TMPDIR=$work record "$jar" "$work/cache" "${@:3}" || code=$?
  # An empty cache says that this JVM cannot record one. One that was stopped may still.
  case $code in 0) ;; 129 | 130 | 137 | 143) return 0 ;; *) rm -f "$work/cache" && : >"$work/cache" ;; esac
  printf '%s\n' "$jar $(checksum "$work/cache")" >"$work/jdk" &&
    touch -r "$JAVA_HOME/release" "$work/jdk" && touch -r "$work/jar" "$work/cache" &&
    mv -f "$work/jdk" "$cache.jdk" && mv -f "$work/cache" "$cache"
}

if [[ ${BASH_SOURCE[0]} == "$0" ]]; then train "$@"; fi
