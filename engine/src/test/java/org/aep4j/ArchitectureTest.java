package org.aep4j;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.aep4j.internal.method.NumericalMethod;
import org.aep4j.internal.method.registry.StandardMethods;
import org.aep4j.internal.recipe.Recipe;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.aep4j");

    private static final String INTERNAL = "org.aep4j.internal.";

    /** Each may use only those before it. */
    private static final List<String> LAYERS =
            List.of("check", "recipe", "execution", "numerics", "model", "method", "distribution");

    @Test
    void aLayerUsesOnlyThoseBeforeIt() {
        String[] packages =
                LAYERS.stream().map(layer -> INTERNAL + layer + "..").toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(INTERNAL + ".")
                .should()
                .resideInAnyPackage(packages)
                .check(ENGINE);
        for (int layer = 0; layer < packages.length - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages[layer])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(packages, layer + 1, packages.length))
                    .check(ENGINE);
        }
    }

    /** At any depth, and between a package and its own subpackages too. */
    @Test
    void internalPackagesFormNoCycle() {
        slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(ENGINE);
    }

    /** Recipe is the stored format, and calls the factories to read it. */
    @Test
    void internalCodeUsesNeitherTheEngineNorAModelNorAFactory() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + ".")
                .and()
                .doNotBelongToAnyOf(Recipe.class)
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Engine.class, Model.class, Share.class, Marginals.class, Copulas.class)
                .orShould()
                .callMethodWhere(target(owner(type(Aggregate.class))).and(target(name("expression"))))
                .check(ENGINE);
    }

    @Test
    void theApiPackageHoldsOnlyPublicTypes() {
        classes()
                .that()
                .resideInAPackage("org.aep4j")
                .and()
                .areTopLevelClasses()
                .and()
                .doNotHaveSimpleName("package-info")
                .should()
                .bePublic()
                .check(ENGINE);
    }

    @Test
    void onlyTheRegistryKnowsAMethodsPackage() {
        Set<String> methodPackages = ENGINE.stream()
                .filter(type -> type.isAssignableTo(NumericalMethod.class) && !type.isInterface())
                .map(JavaClass::getPackageName)
                .collect(Collectors.toSet());
        assertThat(methodPackages).hasSizeGreaterThan(5);
        for (String method : methodPackages) {
            noClasses()
                    .that()
                    .resideInAPackage(INTERNAL + ".")
                    .and()
                    .resideOutsideOfPackages(method + "..", StandardMethods.class.getPackageName())
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(method + "..")
                    .check(ENGINE);
        }
    }

    @Test
    void aClassNameIsUsedOnce() {
        assertThat(ENGINE.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** Without it, NullAway and a reader would not know that references are not null. */
    @Test
    void everyPackageIsDescribedAndNullMarked() {
        assertThat(ENGINE.stream()
                        .map(JavaClass::getPackage)
                        .filter(each -> !each.isAnnotatedWith(NullMarked.class))
                        .map(JavaPackage::getName)
                        .distinct())
                .isEmpty();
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
                .doNotHaveSimpleName("VectorLoops")
                .and()
                .doNotHaveSimpleName("BlockLoops")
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
