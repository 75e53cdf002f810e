package org.titrate.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.titrate");

  private static final Map<String, List<String>> ARROWS =
      Map.ofEntries(
          Map.entry("design", List.of()),
          Map.entry("designs", List.of("design")),
          Map.entry("formats", List.of()),
          Map.entry("trial", List.of("design", "formats")),
          Map.entry("simulation", List.of("trial")),
          Map.entry("audit", List.of("trial")),
          Map.entry("engine", List.of("trial", "audit")),
          Map.entry("kafka", List.of("engine")),
          Map.entry("intake", List.of("trial")),
          Map.entry("report", List.of("intake", "simulation")),
          Map.entry("web", List.of("engine", "intake", "report")));

  private static Stream<String> reachedFrom(String module) {
    return Stream.concat(
        Stream.of(module), ARROWS.get(module).stream().flatMap(ArchitectureTest::reachedFrom));
  }

  @Test
  void modulesUseOnlyWhatTheirArrowsReach() {
    for (String module : ARROWS.keySet()) {
      String[] others =
          Stream.concat(Stream.of("cli"), ARROWS.keySet().stream())
              .filter(other -> reachedFrom(module).noneMatch(other::equals))
              .map(other -> "org.titrate." + other + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("org.titrate." + module + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(others)
          .check(PRODUCT);
    }
  }

  @Test
  void noOtherModuleKnowsAParticularDesign() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.titrate.designs..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.titrate.designs..")
        .orShould()
        .dependOnClassesThat()
        .haveFullyQualifiedName("org.titrate.design.Design")
        .check(PRODUCT.that(not(resideInAPackage("org.titrate.design.."))));
  }

  @Test
  void noClassNameIsUsedTwice() {
    assertThat(
            PRODUCT.stream()
                .filter(one -> one.isTopLevelClass() && !one.getPackageName().contains(".template"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.titrate.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theDesignHasNoInputClockOrRandomness() {
    noClasses()
        .that()
        .resideInAnyPackage("org.titrate.design..", "org.titrate.designs..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(java\\.(io|nio|net|time|security|util\\.random)|com\\.fasterxml|org\\.apache\\.commons\\.rng)\\..*|.*Random")
        .check(PRODUCT);
  }

  @Test
  void theVerifierNeedsNoDatabaseBrokerOrNetwork() {
    noClasses()
        .that()
        .resideInAnyPackage("org.titrate.audit..", "org.titrate.trial..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.axonframework..", "java.sql..", "org.apache.kafka..", "java.net.http..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsDescribedAndNullMarked() {
    assertThat(
            PRODUCT.stream()
                .map(JavaClass::getPackage)
                .distinct()
                .filter(one -> !one.isAnnotatedWith(NullMarked.class))
                .map(one -> one.getName()))
        .allMatch(name -> name.contains(".template"));
  }
}
