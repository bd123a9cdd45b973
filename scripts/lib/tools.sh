# shellcheck shell=bash
# Gets a clone the JDK and Maven that it lacks. CNFOLD_NO_INSTALL=1 forbids that.
# shellcheck source=scripts/lib/jdk.sh
source "${BASH_SOURCE[0]%/*}/jdk.sh"

conda_arguments=(create --yes --prefix "$tools" --override-channels --channel conda-forge openjdk=25 maven)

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

get_with_conda() {
  local conda
  conda=$(find_conda) && mkdir -p "${tools%/*}" || return
  # Runs that start together install once.
  (
    if command -v flock >/dev/null; then flock 9; fi
    if has_tools; then exit; fi
    announce "JDK 25 and Maven from conda-forge into $tools, with ${conda##*/}"
    "$conda" "${conda_arguments[@]}" --quiet || ! rm -rf "$tools"
  ) 9>"$tools.lock"
}

# Sets `packages` to what apt would have to install.
missing_packages() {
  packages=()
  locate_jdk javac || packages+=(openjdk-25-jdk-headless)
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
  "${apt[@]}" install --yes --no-install-recommends "$@"
}

# Sets `advice` to the one command that helps on this system.
advise() {
  local conda
  if conda=$(find_conda); then
    advice="${conda##*/} ${conda_arguments[*]}"
  elif ! locate_jdk javac && ! apt-cache show "${packages[0]}" >/dev/null 2>&1; then
    advice="micromamba ${conda_arguments[*]}"$'\n'"micromamba is one file: see https://mamba.readthedocs.io"
  else
    advice="sudo apt-get install ${packages[*]}"
  fi
}

get_tools() {
  local packages advice
  missing_packages
  # Standard input and output belong to the formula.
  if [[ ${CNFOLD_NO_INSTALL:-0} == 0 ]]; then
    get_with_conda </dev/null >&2 || install_with_apt "${packages[@]}" </dev/null >&2 || :
    if has_tools; then return; fi
  fi
  advise
  echo "cnfold: building needs JDK 25 or later and Maven. Set JAVA_HOME and PATH, or run:" >&2
  echo "  $advice" >&2
  exit 4
}
