package io.hubdrift;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("base"),
            List.of("people"),
            List.of("event"),
            List.of("graph"),
            List.of("rank", "window", "file"),
            List.of("analysis", "standing"),
            List.of("alert"),
            List.of("report"),
            List.of("status"),
            List.of("metrics", "result", "history"),
            List.of("store"),
            List.of("assemble", "client"),
            List.of("action"),
            List.of("streams", "delivery", "web"),
            List.of("setting"),
            List.of("api", "lab"),
            List.of("cli"));

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.hubdrift");

    @Test
    void aPackageImportsOnlyFromRowsAboveItsOwn() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                List<String> forbidden = new ArrayList<>();
                ROWS.subList(row, ROWS.size()).forEach(forbidden::addAll);
                forbidden.remove(name);
                if (!forbidden.isEmpty()) {
                    noClasses()
                            .that()
                            .resideInAnyPackage(packages(name))
                            .should()
                            .dependOnClassesThat()
                            .resideInAnyPackage(packages(forbidden.toArray(String[]::new)))
                            .check(MAIN);
                }
            }
        }
    }

    @Test
    void everyPackageHasARowAndIsCheckedForNulls() {
        var packages = MAIN.getPackage("io.hubdrift").getSubpackages();

        assertThat(packages)
                .extracting(JavaPackage::getRelativeName)
                .containsExactlyInAnyOrderElementsOf(
                        ROWS.stream().flatMap(List::stream).toList());
        assertThat(MAIN.getPackage("io.hubdrift").getSubpackagesInTree())
                .allMatch(each -> each.getClasses().isEmpty() || each.isAnnotatedWith(NullMarked.class));
    }

    @Test
    void theRulesAndAlgorithmsKnowNothingOfKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("client", "streams", "delivery", "cli", "api"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..")
                .check(MAIN);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.hubdrift.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void noTwoTypesShareAName() {
        assertThat(MAIN.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void kafkasInternalsAreUsedInOneFile() {
        noClasses()
                .that()
                .doNotHaveSimpleName("EmbeddedBroker")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "org.apache.kafka.metadata..", "org.apache.kafka.streams..internals..")
                .check(MAIN);
    }

    @Test
    void onlyTheBudgetAsksHowLargeTheHeapIs() {
        noClasses()
                .that()
                .doNotHaveSimpleName("MemoryBudget")
                .should()
                .callMethod(Runtime.class, "maxMemory")
                .check(MAIN);
    }

    @Test
    void theWallClockIsInjected() {
        noClasses()
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(MAIN);
    }

    private static String[] packages(String... names) {
        return List.of(names).stream().map(name -> "io.hubdrift." + name + "..").toArray(String[]::new);
    }
}
