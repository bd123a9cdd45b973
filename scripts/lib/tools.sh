# shellcheck shell=bash
# Gets a clone the JDK and Maven that it lacks. CNFOLD_NO_INSTALL=1 forbids that.
# shellcheck source=scripts/lib/jdk.sh
source "${BASH_SOURCE[0]%/*}/jdk.sh"

has_maven() {
  if ! command -v mvn >/dev/null && [[ -x $tools/bin/mvn ]]; then PATH=$PATH:$tools/bin; fi
  command -v mvn >/dev/null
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

# Sets `conda_arguments` to what would install the first thing that is missing, into `prefix`.
conda_arguments() {
  # Maven's package would bring a JDK of its own.
  local wanted=(--no-deps maven)
  prefix=$tools
  if ! locate_jdk javac; then
    wanted=("openjdk=$((newest_java < 25 ? newest_java : 25))")
    prefix=$tools-${wanted[0]/=/-}
  fi
  conda_arguments=(create --yes --prefix "$prefix" --override-channels --channel conda-forge "${wanted[@]}")
}

get_with_conda() {
  local conda prefix
  conda=$(find_conda) && mkdir -p "${tools%/*}" || return
  # Runs that start together install once.
  (
    if command -v flock >/dev/null; then flock 9; fi
    for _ in jdk maven; do
      if has_tools; then exit; fi
      conda_arguments
      announce "${conda_arguments[*]: -1} from conda-forge into $prefix, with ${conda##*/}"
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

# Sets `advice` to the one command that helps on this system.
advise() {
  local conda prefix
  conda_arguments
  if conda=$(find_conda); then
    advice="${conda##*/} ${conda_arguments[*]}"
  elif ! apt-get satisfy --simulate "${packages[@]}" >/dev/null 2>&1; then
    advice="micromamba ${conda_arguments[*]}"$'\n'"micromamba is one file: see https://mamba.readthedocs.io"
  else
    advice="sudo apt-get satisfy$(printf " '%s'" "${packages[@]}")"
  fi
}

get_tools() {
  local packages advice later=''
  missing_packages
  # Standard input and output belong to the formula.
  if [[ ${CNFOLD_NO_INSTALL:-0} == 0 ]]; then
    get_with_conda </dev/null >&2 || install_with_apt "${packages[@]}" </dev/null >&2 || :
    if has_tools; then return; fi
  fi
  advise
  if ((newest_java > oldest_java)); then later=" or later"; fi
  echo "cnfold: this needs Maven and JDK $oldest_java$later. Set JAVA_HOME and PATH, or run:" >&2
  echo "  $advice" >&2
  exit 4
}
