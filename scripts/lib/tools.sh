# shellcheck shell=bash
# Gets a clone the JDK and Maven that it lacks. CNFOLD_NO_INSTALL=1 forbids that.
# shellcheck source=scripts/lib/jdk.sh
source "${BASH_SOURCE[0]%/*}/jdk.sh"

# Sets `maven`. Our own scripts/mvn is on PATH too if its folder is, and would call itself.
has_maven() {
  while IFS= read -r maven; do
    if [[ -x $maven && ! -e ${maven%/*}/lib/tools.sh ]]; then return; fi
  done < <(type -aP mvn || :; echo "$tools/bin/mvn")
  return 1
}

has_tools() {
  locate_jdk javac && has_maven
}

find_jdk() {
  locate_jdk javac || get_tools
}

find_jdk_and_maven() {
  has_tools || get_tools
}

announce() {
  echo "cnfold: installing $1. To forbid this, set CNFOLD_NO_INSTALL=1."
}

find_conda() {
  command -v micromamba || command -v mamba || command -v conda ||
    command -v "${MAMBA_EXE:-${CONDA_EXE:-conda}}"
}

# Sets `packages` to what conda would have to install.
missing_conda_packages() {
  packages=()
  locate_jdk javac || packages+=("openjdk=$((newest_java < 25 ? newest_java : 25))")
  has_maven || packages+=(maven)
}

# conda_arguments PACKAGE: sets `conda_arguments` to what installs it into `prefix`.
conda_arguments() {
  local wanted=("$1")
  prefix=$tools-${1/=/-}
  # Maven's package would bring a JDK of its own.
  if [[ $1 == maven ]]; then prefix=$tools wanted=(--no-deps maven); fi
  conda_arguments=(create --yes --prefix "$prefix" --override-channels --channel conda-forge "${wanted[@]}")
}

get_with_conda() {
  local conda prefix package packages
  conda=$(find_conda) && mkdir -p "${tools%/*}" || return
  # Runs that start together install once.
  (
    if command -v flock >/dev/null; then flock 9; fi
    missing_conda_packages
    for package in ${packages[@]+"${packages[@]}"}; do
      conda_arguments "$package"
      announce "$package from conda-forge into $prefix, with ${conda##*/}"
      "$conda" "${conda_arguments[@]}" --quiet || ! rm -rf "$prefix" || exit
    done
  ) 9>"$tools.lock"
}

# Sets `packages` to what apt would have to install. Each system has its own versions of the JDK.
missing_packages() {
  local version jdks=''
  for version in 25 21 17; do
    if ((oldest_java <= version && version <= newest_java)); then
      jdks+=" | openjdk-$version-jdk-headless"
    fi
  done
  packages=()
  locate_jdk javac || packages+=("${jdks# | }")
  has_maven || packages+=(maven)
}

# install_with_apt PACKAGES...: as root, or once the user agrees at the terminal.
install_with_apt() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq) reply
  command -v apt-get >/dev/null || return
  if (($(id -u) != 0)); then
    command -v sudo >/dev/null && [[ -t 2 ]] || return
    read -r -p "cnfold: install $* with sudo apt-get? [y/N] " reply </dev/tty
    [[ $reply == [yY]* ]] || return
    apt=(sudo "${apt[@]}")
  fi
  announce "$* with apt-get"
  "${apt[@]}" update || :
  "${apt[@]}" satisfy --yes --no-install-recommends "$@"
}

# Prints the commands that help on this system.
advise() {
  local conda='' name prefix package
  if ! conda=$(find_conda) && apt-get satisfy --simulate "${packages[@]}" >/dev/null 2>&1; then
    echo "  sudo apt-get satisfy$(printf " '%s'" "${packages[@]}")"
    return
  fi
  missing_conda_packages
  for package in "${packages[@]}"; do
    conda_arguments "$package"
    name=${conda##*/}
    echo "  ${name:-micromamba} ${conda_arguments[*]}"
  done
  [[ -n $conda ]] || echo "micromamba is one file: see https://mamba.readthedocs.io"
}

get_tools() {
  local packages later=''
  missing_packages
  # Standard input and output belong to the formula.
  if [[ ${CNFOLD_NO_INSTALL:-0} == 0 ]]; then
    get_with_conda </dev/null >&2 || install_with_apt "${packages[@]}" </dev/null >&2 || :
    if has_tools; then return; fi
  fi
  if ((newest_java > oldest_java)); then later=" or later"; fi
  echo "cnfold: this needs Maven and JDK $oldest_java$later. Set JAVA_HOME and PATH, or run:" >&2
  advise >&2
  exit 4
}
