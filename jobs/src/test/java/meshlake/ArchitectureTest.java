package meshlake;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.io.Serializable;
import org.junit.jupiter.api.Test;

/** Which partition may know which. Modules are told apart by where their classes are, so new packages are covered. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("meshlake");

    @Test
    void packagesFormNoCycle() {
        slices().matching("meshlake.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void onlyJobsKnowsSpark() {
        noClasses()
                .that(DescribedPredicate.not(in("jobs")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(CLASSES);
    }

    @Test
    void kernelsAndPartitionerDependOnTheModelAlone() {
        noClasses()
                .that(in("kernels"))
                .should()
                .dependOnClassesThat(in("partitioner").or(in("jobs")))
                .check(CLASSES);
        noClasses()
                .that(in("partitioner"))
                .should()
                .dependOnClassesThat(in("kernels").or(in("jobs")))
                .check(CLASSES);
    }

    @Test
    void kernelsAndPartitionerDoNoInputOrOutput() {
        DescribedPredicate<JavaClass> io = JavaClass.Predicates.resideInAnyPackage(
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..",
                        "java.net..",
                        "meshlake.format..",
                        "meshlake.lake..",
                        "meshlake.storage..")
                .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(Serializable.class)));
        noClasses()
                .that(in("kernels").or(in("partitioner")))
                .should()
                .dependOnClassesThat(io)
                .check(CLASSES);
    }

    @Test
    void theApiAndItsWorkedExampleStandAlone() {
        noClasses()
                .that()
                .haveNameMatching("meshlake\\.(api\\..*|solver\\.(Transport|SweptVolumes))")
                .should()
                .dependOnClassesThat()
                .haveNameNotMatching("java\\..*|\\[.*|meshlake\\.(api\\..*|solver\\.(Transport|SweptVolumes))")
                .check(CLASSES);
    }

    @Test
    void onlyQueriesUseSparkSql() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.(SqlTables|QueryCommand)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.spark.sql..")
                .because("a SparkSession doubles the time to start")
                .check(CLASSES);
    }

    @Test
    void nothingPrintsPastTheCommandLine() {
        GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
                CLASSES.that(DescribedPredicate.not(JavaClass.Predicates.resideInAPackage("meshlake.cli"))));
    }

    private static DescribedPredicate<JavaClass> in(String module) {
        String place = ".*/(" + module + "/target/classes/|meshlake-" + module + "-[^/]*\\.jar!).*";
        return DescribedPredicate.describe(
                "are in " + module,
                type -> type.getSource()
                        .filter(source -> source.getUri().toString().matches(place))
                        .isPresent());
    }
}
