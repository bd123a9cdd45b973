package org.cnfold;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Imports point one way. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cnfold");
  private static final String[] PROGRAMS = {
    "org.cnfold.cli..", "org.cnfold.spark", "org.cnfold.solver.fallback"
  };

  /** The API's types that need no other of ours. Every package may use them. */
  private static final DescribedPredicate<JavaClass> VOCABULARY =
      belongToAnyOf(
              Answer.class,
              Effort.class,
              Goal.class,
              Kernel.class,
              Listener.class,
              Method.class,
              ProofFormat.class,
              Size.class)
          .onResultOf(JavaClass::getBaseComponentType);

  @ParameterizedTest
  @CsvSource({
    "message, message",
    "clause, clause",
    "parallel, parallel",
    "chunk, clause message",
    "store, clause message parallel",
    "io, clause message parallel store",
    "dimacs, clause message parallel store io",
    "fimi, clause message store io dimacs",
    "output, message store io dimacs",
    "solver, clause message store io dimacs output",
    "formula, clause message store io dimacs output",
    "mine, clause message parallel",
    "fold, clause message parallel chunk mine",
    "border, clause chunk",
    "simplify, clause message chunk mine",
    "witness, clause message store io border",
    "partition, clause message parallel store",
    "reconcile, clause message store",
    "expand, clause message parallel store",
    "verify, clause message parallel store expand",
    "match, clause message store",
    "proof, clause message store io expand verify match",
    "replay, clause chunk store",
    "prospect, clause message chunk store",
    "pipeline, clause message parallel chunk store partition reconcile replay prospect border",
    "explain, clause message chunk store dimacs mine fold partition expand",
    "outlook, clause message chunk store io dimacs simplify explain",
    "report, clause message chunk io pipeline explain outlook",
    "settings, clause message chunk store io dimacs solver formula mine fold simplify pipeline"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String below) {
    String[] allowed =
        Stream.of((name + " " + below).split(" "))
            .map(part -> "org.cnfold." + part + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(allowed[0])
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.cnfold..")
                .and(resideOutsideOfPackages(allowed))
                .and(not(VOCABULARY)))
        .check(PRODUCT);
  }

  @Test
  void theTopPackageIsTheApiAndOnlyCnfoldLooksDownIntoJob() {
    classes()
        .that()
        .resideInAPackage("org.cnfold")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(PRODUCT);
    noClasses()
        .that(resideInAPackage("org.cnfold").and(not(belongToAnyOf(Cnfold.class))))
        .should()
        .dependOnClassesThat(resideInAPackage("org.cnfold.job"))
        .check(PRODUCT);
    noClasses()
        .that(VOCABULARY)
        .should()
        .dependOnClassesThat(resideInAPackage("org.cnfold..").and(not(VOCABULARY)))
        .check(PRODUCT);
  }

  @Test
  void eachFileHasItsOwnName() throws IOException {
    try (Stream<Path> all =
        Stream.concat(Files.walk(Path.of("src/main")), Files.walk(Path.of("src/spark")))) {
      List<Path> files =
          all.filter(file -> file.getFileName().toString().matches("[A-Z].*\\.java")).toList();
      Set<Path> names = new HashSet<>();
      files.forEach(file -> assertTrue(names.add(file.getFileName()), file::toString));
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("org.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(DescribedPredicate.alwaysTrue(), VOCABULARY)
        .check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "picocli.., org.cnfold.cli org.cnfold.manual",
    "java.util.concurrent.Executors, org.cnfold.parallel",
    "net.openhft.., org.cnfold.reconcile",
    "org.sat4j.., org.cnfold.solver.fallback",
    "org.apache.spark.., org.cnfold.spark"
  })
  void aLibraryStaysInItsPackage(String library, String home) {
    noClasses()
        .that()
        .resideOutsideOfPackages(home.split(" "))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(library.replace("..", "\\..*"))
        .check(PRODUCT);
  }

  @Test
  void libraryCodeNeverPrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackages(PROGRAMS)
        .should(ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(PRODUCT);
  }

  /** The start-up cache keeps no lambda of such an interface, and linking one takes 35 ms. */
  @Test
  void noFunctionalInterfaceHasAStaticInitialiser() {
    assertTrue(
        PRODUCT.stream()
            .filter(type -> type.isAnnotatedWith(FunctionalInterface.class))
            .allMatch(type -> type.getStaticInitializer().isEmpty()));
  }
}
