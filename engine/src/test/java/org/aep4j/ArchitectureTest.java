package org.aep4j;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.aep4j");

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching("org.aep4j.internal.(*)..").should().beFreeOfCycles().check(ENGINE);
    }

    @Test
    void noInternalPackageKnowsAMethod() {
        for (String method : new String[] {
            "..internal.aep",
            "..internal.gaep",
            "..internal.bounds",
            "..internal.quadrature",
            "..internal.simulation",
            "..internal.inversion"
        }) {
            noClasses()
                    .that()
                    .resideInAPackage("..internal..")
                    .and()
                    .resideOutsideOfPackage(method)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(method)
                    .check(ENGINE);
        }
    }

    @Test
    void hasNoConsoleFilesOrGlobalState() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(ENGINE);
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.nio.file..")
                .check(ENGINE);
        fields().that().areStatic().should().beFinal().check(ENGINE);
    }

    @Test
    void loadsWithoutTheVectorModule() {
        noClasses()
                .that()
                .doNotHaveSimpleName("VectorPasses")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(ENGINE);
    }

    /** The JDK's fast functions may differ between JVMs and processors. */
    @Test
    void callsNoFunctionWhoseBitsMayVary() {
        for (String function : new String[] {"exp", "expm1", "log", "log1p", "log10"}) {
            noClasses()
                    .that()
                    .doNotHaveSimpleName("LibraryKernels")
                    .should()
                    .callMethod(Math.class, function, double.class)
                    .check(ENGINE);
        }
        noClasses()
                .should()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(ENGINE);
    }
}
