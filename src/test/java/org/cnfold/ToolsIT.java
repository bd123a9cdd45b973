package org.cnfold;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cnfold.testing.Run;
import org.cnfold.testing.Shell;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Choosing and getting a JDK and Maven, with stand-ins for them and for the package managers. */
class ToolsIT {
  private static final String INSTALLER =
      """
      #!/bin/bash
      echo "${0##*/} $*"
      home=$HOME/.cache/cnfold/tools
      if [[ $* == *maven* ]]; then mkdir -p "$home/bin" && cp "$0" "$home/bin/mvn"; fi
      if [[ $* == *openjdk* ]]; then
        mkdir -p "$home-new/lib/jvm/bin" && cp "$0" "$home-new/lib/jvm/bin/javac"
        echo 'JAVA_VERSION="25.0.1"' >"$home-new/lib/jvm/release"
      fi
      """;

  @TempDir private Path folder;

  /** Prints the JDK that is chosen on a machine that has those versions. */
  private Run find(String manager, int user, String versions, String settings) throws IOException {
    Files.writeString(folder.resolve("installer"), INSTALLER);
    String script =
        """
        set -eu
        mkdir -p bin && cp installer bin/%s && echo 'echo %d' >bin/id && chmod +x bin/*
        for program in mkdir cp env rm; do ln -sf "$(type -P $program)" bin; done
        for version in %s; do
          mkdir -p jdks/$version/bin && cp bin/id jdks/$version/bin/javac
          echo "JAVA_VERSION=\\"$version\\"" >jdks/$version/release
        done
        unset XDG_CACHE_HOME MAMBA_EXE CONDA_EXE CNFOLD_NO_INSTALL
        export HOME=$PWD PATH=$PWD/bin JAVA_HOME=
        source '%s'
        %s
        jdk_places() { places=("$tools"*/lib/jvm "$HOME"/jdks/*); }
        trap 'rm bin/*' EXIT
        find_jdk_and_maven
        echo "${JAVA_HOME#"$HOME"}"
        """;
    return Shell.run(
        folder,
        script.formatted(
            manager, user, versions, Path.of("scripts/lib/tools.sh").toAbsolutePath(), settings));
  }

  @ParameterizedTest
  @CsvSource({
    "17.0.9, '', 17.0.9",
    "1.8.0 11.0.2 17.0.9 21.0.1 26 9, '', 26",
    "17.0.9 21.0.1, JAVA_HOME=$PWD/jdks/17.0.9, 17.0.9",
    "11.0.2 17.0.9, JAVA_HOME=$PWD/jdks/11.0.2, 17.0.9",
    "17.0.9 25, JAVA_HOME=$PWD/jdks/17.0.9 oldest_java=25, 25",
    "17.0.9 21.0.1 25, newest_java=21, 21.0.1"
  })
  void javaHomeOrElseTheNewestJdkIsTakenAndNothingIsInstalled(
      String versions, String settings, String chosen) throws IOException {
    assertEquals(
        new Run(0, "/jdks/" + chosen + "\n", ""),
        find("micromamba", 0, versions, settings + "\ncp bin/id bin/mvn"));
  }

  @ParameterizedTest
  @CsvSource({
    "micromamba, 1000, conda-forge openjdk=25",
    "conda, 0, conda-forge openjdk=25",
    "apt-get, 0, openjdk-25-jdk-headless | openjdk-21-jdk-headless | openjdk-17-jdk-headless"
  })
  void theManagerAtHandInstallsThemOnceAndSaysSoFirst(String manager, int user, String jdk)
      throws IOException {
    Run first = find(manager, user, "11.0.2", "").said(jdk, "maven", "CNFOLD_NO_INSTALL=1");
    assertEquals("/.cache/cnfold/tools-new/lib/jvm\n", first.ok());
    assertTrue(first.err().startsWith("cnfold: installing"), first.err());
    assertEquals(new Run(0, first.out(), ""), find(manager, user, "11.0.2", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"micromamba", "apt-get"})
  void whereOnlyMavenIsMissingNoJdkIsInstalled(String manager) throws IOException {
    Run run = find(manager, 0, "17.0.9", "").said("maven");
    assertEquals("/jdks/17.0.9\n", run.ok());
    assertFalse(run.err().contains("openjdk"), run.err());
  }

  @ParameterizedTest
  @CsvSource({
    "micromamba, 0, CNFOLD_NO_INSTALL=1, micromamba create",
    "apt-get, 1000, 'echo exit >bin/apt-get', sudo apt-get satisfy",
    "other, 0, '', micromamba create"
  })
  void withoutLeaveOrAManagerTheCommandsAreNamed(
      String manager, int user, String settings, String command) throws IOException {
    find(manager, user, "", settings).failed(4, "run:\n  " + command, "openjdk", "maven");
    assertFalse(Files.exists(folder.resolve(".cache/cnfold")));
  }
}
