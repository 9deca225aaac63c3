package org.dualhedge;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dualhedge.api.Provider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries between the modules, and around what is public. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.dualhedge");
  private static final Pattern MODULE =
      Pattern.compile("/([a-z-]+)/target/classes/org/|/dualhedge-([a-z-]+)-\\d[^/]*\\.jar!/");
  private static final List<String> EVERYWHERE = List.of("java.", "org.jspecify.");

  /** The Maven module of one of our classes, or the name of any other class. */
  private static String home(JavaClass type) {
    if (!CLASSES.contain(type.getName())) {
      return type.getName();
    }
    Matcher location = MODULE.matcher(type.getSource().orElseThrow().getUri().toString());
    assertThat(location.find()).as("the module of %s", type).isTrue();
    return Objects.requireNonNullElse(location.group(1), location.group(2));
  }

  private static List<Dependency> dependenciesOf(String module) {
    List<Dependency> dependencies =
        CLASSES.stream()
            .filter(type -> home(type).equals(module))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(dependency -> !target(dependency).isPrimitive())
            .toList();
    assertThat(dependencies).as("what %s uses", module).isNotEmpty();
    return dependencies;
  }

  private static JavaClass target(Dependency dependency) {
    return dependency.getTargetClass().getBaseComponentType();
  }

  private static boolean isAmong(JavaClass type, List<String> homes) {
    return Stream.concat(EVERYWHERE.stream(), homes.stream()).anyMatch(home(type)::startsWith);
  }

  /** Guice, Logback and picocli are in no row, so they stay in evaluation. */
  @ParameterizedTest
  @CsvSource({
    "api,               org.ejml.data.",
    "problem-files,     api org.slf4j. com.fasterxml.jackson.core. com.google.common."
        + " org.snakeyaml. org.apache.commons.csv. us.hebi.",
    "pha-engine,        api org.slf4j.",
    "numerics,          org.ejml. org.objectweb.asm. org.apache.commons.numbers."
        + " com.sun.management.",
    "estimation,        api org.ejml. numerics",
    "optimal-control,   api org.slf4j. org.ejml. numerics",
    "lqg-model,         api org.slf4j. org.ejml. numerics estimation optimal-control",
    "nonlinear-model,   api org.slf4j. org.ejml. numerics estimation optimal-control",
    "policies-baseline, api org.slf4j. org.ejml. numerics optimal-control lqg-model",
    "policies-twolayer, api org.slf4j. org.ejml. numerics optimal-control lqg-model pha-engine"
  })
  void aLibraryModuleUsesOnlyWhatItMay(String module, String allowed) {
    List<String> homes = List.of((module + " " + allowed).split(" "));
    assertThat(dependenciesOf(module)).filteredOn(use -> !isAmong(target(use), homes)).isEmpty();
  }

  /** What a built-in policy needs from the model, a plugin can have too. */
  @Test
  void theLqgModelKeepsItsInternalsToItself() {
    List<Dependency> uses =
        CLASSES.stream()
            .filter(type -> type.getPackageName().startsWith("org.dualhedge.lqg.internal"))
            .flatMap(type -> type.getDirectDependenciesToSelf().stream())
            .toList();
    assertThat(uses).extracting(use -> home(use.getOriginClass())).containsOnly("lqg-model");
  }

  @Test
  void evaluationMeetsModelsAndPoliciesOnlyAtRunTime() {
    assertThat(dependenciesOf("evaluation"))
        .filteredOn(
            use ->
                home(target(use))
                    .matches("policies-.*|pha-engine|.*-model|numerics|estimation|optimal-control"))
        .isEmpty();
  }

  @Test
  void theStudyPackagesFormNoCycle() {
    SlicesRuleDefinition.slices().matching("..study.(*)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void onlyTheCommandLineUsesLogbackAndPicocli() {
    assertThat(dependenciesOf("evaluation"))
        .filteredOn(use -> home(target(use)).matches("(ch.qos|picocli)\\..*"))
        .extracting(use -> use.getOriginClass().getPackageName())
        .containsOnly("org.dualhedge.internal.cli");
  }

  @Test
  void publicSignaturesNameOnlyPublicTypes() {
    List<JavaClass> promised = CLASSES.stream().filter(ArchitectureTest::isPromised).toList();
    assertThat(promised).isNotEmpty();
    for (JavaClass type : promised) {
      assertThat(signatureTypes(type))
          .as("types that %s exposes", type.getName())
          .filteredOn(used -> !used.isPrimitive() && !isPromised(used))
          .filteredOn(used -> !isAmong(used, List.of("org.ejml.data.")))
          .isEmpty();
    }
  }

  private static boolean isPromised(JavaClass type) {
    return type.getName().startsWith("org.dualhedge.")
        && !type.getName().contains(".internal.")
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isPromised).orElse(true);
  }

  private static Stream<JavaClass> signatureTypes(JavaClass type) {
    Stream<JavaClass> inherited =
        Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
            .flatMap(parent -> parent.getAllInvolvedRawTypes().stream());
    Stream<JavaClass> declared =
        type.getMembers().stream()
            .filter(ArchitectureTest::isVisible)
            .flatMap(member -> member.getAllInvolvedRawTypes().stream());
    return Stream.concat(inherited, declared).map(JavaClass::getBaseComponentType);
  }

  private static boolean isVisible(JavaMember member) {
    return !Collections.disjoint(
        member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED));
  }

  @Test
  void builtInProvidersAreInternal() {
    assertThat(CLASSES.stream().filter(type -> type.isAssignableTo(Provider.class)))
        .filteredOn(type -> !type.isInterface())
        .isNotEmpty()
        .noneMatch(ArchitectureTest::isPromised);
  }
}
