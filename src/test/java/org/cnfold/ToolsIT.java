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

/** Getting a JDK and Maven, with stand-ins for the package managers and no JDK to be found. */
class ToolsIT {
  private static final String INSTALLER =
      """
      #!/bin/bash
      echo "${0##*/} $*"
      home=$HOME/.cache/cnfold/tools
      mkdir -p "$home/bin" "$home/lib/jvm/bin"
      echo 'JAVA_VERSION="25.0.1"' >"$home/lib/jvm/release"
      cp "$0" "$home/bin/mvn"
      cp "$0" "$home/lib/jvm/bin/javac"
      """;

  @TempDir private Path folder;

  private Run find(String manager, int user, String settings) throws IOException {
    Files.writeString(folder.resolve("installer"), INSTALLER);
    String script =
        """
        set -eu
        mkdir -p bin && cp installer bin/%s && echo 'echo %d' >bin/id && chmod +x bin/*
        for program in mkdir cp env rm; do ln -sf "$(type -P $program)" bin; done
        unset XDG_CACHE_HOME MAMBA_EXE CONDA_EXE CNFOLD_NO_INSTALL
        export HOME=$PWD PATH=$PWD/bin %s
        source '%s'
        jdk_places() { places=("$tools/lib/jvm"); }
        trap 'rm bin/*' EXIT
        find_jdk_and_maven
        echo "${JAVA_HOME#"$HOME"}"
        """;
    return Shell.run(
        folder,
        script.formatted(
            manager, user, settings, Path.of("scripts/lib/tools.sh").toAbsolutePath()));
  }

  @ParameterizedTest
  @CsvSource({
    "micromamba, 1000, conda-forge openjdk=25 maven",
    "conda, 0, conda-forge openjdk=25 maven",
    "apt-get, 0, openjdk-25-jdk-headless maven"
  })
  void theManagerAtHandInstallsThemOnceAndSaysSoFirst(String manager, int user, String packages)
      throws IOException {
    Run first = find(manager, user, "").said(packages, "CNFOLD_NO_INSTALL=1");
    assertEquals("/.cache/cnfold/tools/lib/jvm\n", first.ok());
    assertTrue(first.err().startsWith("cnfold: installing"), first.err());
    assertEquals(new Run(0, first.out(), ""), find(manager, user, ""));
  }

  @ParameterizedTest
  @CsvSource({"micromamba, 0, CNFOLD_NO_INSTALL=1", "apt-get, 1000, ''", "other, 0, ''"})
  void withoutLeaveOrAManagerOneCommandIsNamed(String manager, int user, String settings)
      throws IOException {
    find(manager, user, settings).failed(4, "run:\n  micromamba create");
    assertFalse(Files.exists(folder.resolve(".cache/cnfold/tools")));
  }
}
