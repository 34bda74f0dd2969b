package dev.apsis.engine.accuracy;

import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Motion;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.method.chebyshev.ChebyshevMethod;
import dev.apsis.engine.method.cowell.CowellMethod;
import dev.apsis.engine.method.cylindrical.CylindricalMethod;
import dev.apsis.engine.method.ks.KsMethod;
import dev.apsis.engine.method.multirevolution.MultirevolutionMethod;
import java.util.List;
import java.util.Optional;

/** The methods that Apsis has. */
public final class Methods {
    /** The name that leaves the choice to Apsis. */
    public static final String AUTO = "auto";

    /** The name that follows a mission's own {@link Motion}. Nothing is integrated, so nothing can be checked. */
    public static final String SGP4 = "sgp4";

    private static final List<Method> ALL = List.of(
            new CowellMethod(),
            new KsMethod(),
            new CylindricalMethod(),
            new MultirevolutionMethod(),
            new ChebyshevMethod());

    private Methods() {}

    public static List<Method> all() {
        return ALL;
    }

    public static Optional<Method> named(String name) {
        return ALL.stream().filter(method -> method.name().equals(name)).findFirst();
    }

    /** The names of those that apply to a problem, with their default options. */
    public static List<String> applicableTo(Problem problem) {
        return ALL.stream()
                .filter(method -> method.refusal(problem, Options.NONE).isEmpty())
                .map(Method::name)
                .toList();
    }
}
