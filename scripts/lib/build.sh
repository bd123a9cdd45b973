# shellcheck shell=bash
# Builds a jar of a clone when it is missing or older than its sources.

# is_stale STAMP SOURCES...
is_stale() {
  local stamp=$1
  shift
  [[ ! -e $stamp || -n $(find "$@" -newer "$stamp" -print -quit) ]]
}

# build_if_stale ROOT JAR MAVEN_ARGUMENTS...
build_if_stale() {
  local root=$1 jar=$2
  shift 2
  local sources=("$root/pom.xml" "$root/src/main" ${extra_sources[@]+"${extra_sources[@]}"})
  if [[ -e $jar ]] && ! is_stale "$jar.built" "${sources[@]}"; then return; fi
  mkdir -p "${jar%/*}" || exit 4
  # shellcheck disable=SC2034 # launch.sh reads it: the start-up cache is a part of the build.
  cache_policy='wait'
  # Standard input and output belong to the formula. Runs that start together build once.
  (
    if command -v flock >/dev/null; then flock 9; fi
    if [[ -e $jar ]] && ! is_stale "$jar.built" "${sources[@]}"; then exit; fi
    echo "cnfold: building ${jar##*/}; later runs start at once."
    "$root/scripts/mvn" --quiet -Dquick -Dmaven.test.skip "$@" package && touch "$jar.built"
  ) </dev/null >&2 9>"$root/target/.lock" || {
    echo "cnfold: the build failed; see above." >&2
    exit 4
  }
}
