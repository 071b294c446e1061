package pbm.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("pbm");

  @ParameterizedTest
  @CsvSource({
    "toolkit.distribution, toolkit.accounting toolkit.mechanism proofs experiments cli",
    "toolkit.accounting, toolkit.mechanism proofs experiments cli",
    "toolkit.mechanism, proofs experiments cli",
    "proofs, cli",
    "experiments, cli",
    "cli, cli"
  })
  void arrowsPointOneWay(String layer, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            Arrays.stream((layer + " " + users).split(" "))
                .map(name -> "pbm." + name + "..")
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("pbm." + layer + "..")
        .check(PROJECT);
  }

  @Test
  void onlyTheCommandPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("pbm.cli..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(PROJECT);
  }

  @Test
  void theToolkitTouchesNoFilesAndDrawsNothing() {
    noClasses()
        .that()
        .resideInAPackage("pbm.toolkit..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(nio\\.(file|channels)|net|awt|util\\.logging)\\..*"
                + "|java\\.io\\.(File.*|RandomAccessFile|Print.*|Console)")
        .check(PROJECT);
  }

  @Test
  void mainIsTheWholeApiOfTheCommand() {
    classes()
        .that()
        .resideInAPackage("pbm.cli")
        .and()
        .arePublic()
        .should()
        .haveSimpleName("Main")
        .check(PROJECT);
  }

  @Test
  void everyPackageIsCheckedForNull() {
    assertThat(PROJECT.stream().map(type -> type.getPackage()).distinct())
        .allMatch(pack -> pack.isAnnotatedWith("org.jspecify.annotations.NullMarked"));
  }
}
