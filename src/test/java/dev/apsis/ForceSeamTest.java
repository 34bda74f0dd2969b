package dev.apsis;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.Perturbation;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Code outside {@code engine.force} asks what a force does, and not which one it is. */
class ForceSeamTest {
    private static final Set<String> ACCESSORS = Set.of("drag", "srp", "relativity", "outgassing", "withRelativity");

    /** By the start of a class's name under dev.apsis, why it may name a particular force. */
    private static final Map<String, String> REASONS = Map.of(
            "jobs.request.", "Requests name their forces, and are warned of one that is left out",
            "environment.", "It supplies each model's own data, and warns of that data",
            "engine.lifetime.", "A lifetime is the work of drag, which it averages apart from the rest",
            "engine.accuracy.GravityCut", "It lowers the degree of the field, and bounds what that leaves out",
            "engine.mission.", "It turns a burn into thrust, whose mass term is part of the transition matrix",
            "engine.method.chebyshev.Node", "The density is costly enough to be interpolated between nodes",
            "engine.method.multirevolution.Decay",
                    "A stride's error in the perigee is weighed by the air's scale height");

    private static final Set<String> NAMING = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.apsis").stream()
                    .filter(type -> !type.getPackageName().equals(Forces.class.getPackageName()))
                    .filter(ForceSeamTest::namesAForce)
                    .map(type -> type.getName().substring("dev.apsis.".length()))
                    .collect(Collectors.toSet());

    private static boolean namesAForce(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream().anyMatch(on -> particular(on.getTargetClass()))
                || type.getAccessesFromSelf().stream().anyMatch(ForceSeamTest::picksAForce);
    }

    private static boolean particular(JavaClass type) {
        return !type.isInterface()
                && (type.isAssignableTo(Perturbation.class)
                        || type.isAssignableTo(Atmosphere.class)
                        || type.isAssignableTo(Gravity.class))
                && !type.isEquivalentTo(Gravity.PointMass.class);
    }

    private static boolean picksAForce(JavaAccess<?> access) {
        return access.getTargetOwner().isEquivalentTo(Forces.class) && ACCESSORS.contains(access.getName());
    }

    @Test
    void noClassNamesAParticularForceWithoutAReason() {
        assertThat(NAMING)
                .filteredOn(name -> REASONS.keySet().stream().noneMatch(name::startsWith))
                .isEmpty();
    }

    @Test
    void everyReasonIsStillNeeded() {
        assertThat(REASONS.keySet()).allMatch(start -> NAMING.stream().anyMatch(name -> name.startsWith(start)));
    }
}
