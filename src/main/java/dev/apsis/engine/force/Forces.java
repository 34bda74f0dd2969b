package dev.apsis.engine.force;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which forces act: the central body's gravity, and at most one perturbation of each class. */
public record Forces(Gravity gravity, List<Perturbation> perturbations) {
    /** Terms are summed in this order, and any others after them, so that the order of a request changes no bit. */
    private static final List<Class<?>> ORDER =
            List.of(PointMasses.class, Drag.class, RadiationPressure.class, Schwarzschild.class, Outgassing.class);

    /** With a longer period, the Moon moves too far in each revolution for strides of more than a few. */
    private static final double HIGH_ORBIT_S = 4 * 3600;

    public Forces {
        perturbations = perturbations.stream()
                .filter(force ->
                        !(force instanceof PointMasses masses && masses.bodies().isEmpty()))
                .sorted(Comparator.comparingInt(
                        force -> ORDER.contains(force.getClass()) ? ORDER.indexOf(force.getClass()) : ORDER.size()))
                .toList();
    }

    /** The usual forces. A null one does not act. */
    public Forces(
            Gravity gravity,
            List<Body> thirdBodies,
            @Nullable Drag drag,
            @Nullable RadiationPressure srp,
            boolean relativity,
            @Nullable Outgassing outgassing) {
        this(
                gravity,
                present(new PointMasses(thirdBodies), drag, srp, relativity ? new Schwarzschild() : null, outgassing));
    }

    private static List<Perturbation> present(@Nullable Perturbation... forces) {
        List<Perturbation> present = new ArrayList<>();
        for (Perturbation force : forces) {
            if (force != null) {
                present.add(force);
            }
        }
        return present;
    }

    /** The central body's attraction and nothing else. */
    public static Forces of(Gravity gravity) {
        return new Forces(gravity, List.of());
    }

    /** Adds a force, in place of any other of its class. */
    public Forces with(Perturbation added) {
        List<Perturbation> all = new ArrayList<>(perturbations);
        all.removeIf(force -> force.getClass() == added.getClass());
        all.add(added);
        return new Forces(gravity, all);
    }

    public Forces withThirdBodies(List<Body> bodies) {
        return with(new PointMasses(bodies));
    }

    public Forces withRelativity() {
        return with(new Schwarzschild());
    }

    /** The same forces on an object whose mass has been divided by {@code ratio}. */
    public Forces lightened(double ratio) {
        return ratio == 1
                ? this
                : new Forces(
                        gravity,
                        perturbations.stream()
                                .map(force -> force.lightened(ratio))
                                .toList());
    }

    public boolean needs(DataNeed data) {
        return (data == DataNeed.EARTH_ORIENTATION && gravity.turns())
                || perturbations.stream().anyMatch(force -> force.needs().contains(data));
    }

    /** Whether nothing acts but a field symmetric about z, which conserves the energy and the momentum about z. */
    public boolean steady() {
        return !gravity.turns() && perturbations.isEmpty();
    }

    public boolean dissipative() {
        return perturbations.stream().anyMatch(Perturbation::dissipative);
    }

    /** All that makes one revolution of this period unlike the next, the most severe first. */
    public List<Irregularity> irregularities(Center center, double periodS) {
        return Stream.concat(
                        gravity.irregularity(periodS).stream(),
                        perturbations.stream().flatMap(force -> force.irregularity(center, periodS).stream()))
                .sorted(Comparator.comparing(Irregularity::severity))
                .toList();
    }

    /** The bodies besides the centre that attract the object. */
    public List<Body> thirdBodies() {
        for (Perturbation force : perturbations) {
            if (!force.bodies().isEmpty()) {
                return force.bodies();
            }
        }
        return List.of();
    }

    public <T extends Perturbation> @Nullable T find(Class<T> kind) {
        for (Perturbation force : perturbations) {
            if (kind.isInstance(force)) {
                return kind.cast(force);
            }
        }
        return null;
    }

    public @Nullable Drag drag() {
        return find(Drag.class);
    }

    public @Nullable RadiationPressure srp() {
        return find(RadiationPressure.class);
    }

    public boolean relativity() {
        return find(Schwarzschild.class) != null;
    }

    public @Nullable Outgassing outgassing() {
        return find(Outgassing.class);
    }

    /** The attraction of bodies of the planetary ephemeris. */
    public record PointMasses(List<Body> bodies) implements Perturbation {
        public PointMasses {
            bodies = List.copyOf(bodies);
        }

        @Override
        public String phrase() {
            return "third bodies";
        }

        @Override
        public Set<DataNeed> needs() {
            return Set.of(DataNeed.PLANETS);
        }

        @Override
        public Force force(ForceContext context) {
            return new ThirdBodies(bodies, context.environment(), context.cache());
        }

        @Override
        public Optional<Irregularity> irregularity(Center center, double periodS) {
            if (center.shines()) {
                return Optional.of(new Irregularity(
                        "the planets, which stand elsewhere in each revolution", Irregularity.Severity.STRONG));
            }
            if (!bodies.contains(Body.MOON)) {
                return Optional.empty();
            }
            return Optional.of(
                    periodS > HIGH_ORBIT_S
                            ? new Irregularity(
                                    "the Moon, which moves too far in one revolution", Irregularity.Severity.STRONG)
                            : new Irregularity("the Moon", Irregularity.Severity.SLIGHT));
        }
    }

    /** Drag in air that turns with the Earth. */
    public record Drag(Atmosphere atmosphere, double cd, double areaToMassM2Kg) implements Perturbation {
        @Override
        public String phrase() {
            return "drag";
        }

        @Override
        public Set<DataNeed> needs() {
            if (!(atmosphere instanceof Atmosphere.Nrlmsise00)) {
                return Set.of(DataNeed.EARTH_ORIENTATION);
            }
            // The model's solar time needs the Sun's position.
            return recordedWeather()
                    ? Set.of(DataNeed.EARTH_ORIENTATION, DataNeed.PLANETS, DataNeed.SPACE_WEATHER)
                    : Set.of(DataNeed.EARTH_ORIENTATION, DataNeed.PLANETS);
        }

        @Override
        public Force force(ForceContext context) {
            return new AirDrag(this, context);
        }

        /** A magnetic storm that fell wholly within a stride would leave no mark on the revolutions at its ends. */
        @Override
        public Optional<Irregularity> irregularity(Center center, double periodS) {
            return atmosphere instanceof Atmosphere.Nrlmsise00
                    ? Optional.of(new Irregularity(
                            "drag with NRLMSISE-00, whose density follows the longitude and the day",
                            Irregularity.Severity.USUAL,
                            recordedWeather() ? Constants.DAY_S : Double.POSITIVE_INFINITY))
                    : Optional.empty();
        }

        @Override
        public boolean dissipative() {
            return true;
        }

        @Override
        public Drag lightened(double ratio) {
            return new Drag(atmosphere, cd, areaToMassM2Kg * ratio);
        }

        private boolean recordedWeather() {
            return atmosphere instanceof Atmosphere.Nrlmsise00 air && air.spaceWeather() == null;
        }
    }

    /** Sunlight on a sphere. The Earth casts the shadow, and only on Earth-centred motion. */
    public record RadiationPressure(double cr, double areaToMassM2Kg, Shadow shadow) implements Perturbation {
        /** A stride may be no longer than the shortest season of eclipses that matters. */
        private static final double SHORT_SEASON_S = 4 * Constants.DAY_S;

        @Override
        public String phrase() {
            return "radiation pressure";
        }

        @Override
        public Set<DataNeed> needs() {
            return Set.of(DataNeed.PLANETS);
        }

        @Override
        public Force force(ForceContext context) {
            return new Sunlight(this, context);
        }

        @Override
        public Optional<Irregularity> irregularity(Center center, double periodS) {
            return shadow == Shadow.NONE || center.shines()
                    ? Optional.empty()
                    : Optional.of(new Irregularity(
                            "radiation pressure with the Earth's shadow", Irregularity.Severity.USUAL, SHORT_SEASON_S));
        }

        @Override
        public RadiationPressure lightened(double ratio) {
            return new RadiationPressure(cr, areaToMassM2Kg * ratio, shadow);
        }
    }

    /** The central body's term of general relativity. */
    public record Schwarzschild() implements Perturbation {
        @Override
        public String phrase() {
            return "relativity";
        }

        @Override
        public Set<DataNeed> needs() {
            return Set.of();
        }

        @Override
        public Force force(ForceContext context) {
            return new Relativity(context.gravity().mu());
        }

        @Override
        public Optional<Irregularity> irregularity(Center center, double periodS) {
            return Optional.empty();
        }
    }

    /** Marsden's radial, transverse and normal parameters, in au/day^2, and how they fall with the distance. */
    public record Outgassing(double a1, double a2, double a3, Law law) implements Perturbation {
        public Outgassing(double a1, double a2, double a3) {
            this(a1, a2, a3, Law.WATER_ICE);
        }

        @Override
        public String phrase() {
            return "outgassing";
        }

        @Override
        public Set<DataNeed> needs() {
            return Set.of();
        }

        @Override
        public Force force(ForceContext context) {
            return new OutgassingForce(this);
        }

        @Override
        public Optional<Irregularity> irregularity(Center center, double periodS) {
            return Optional.empty();
        }
    }

    /** g(r) = alpha (r / r0)^-m (1 + (r / r0)^n)^-k. */
    public record Law(double alpha, double r0Au, double m, double n, double k) {
        /** Marsden, Sekanina and Yeomans (1973). */
        public static final Law WATER_ICE = new Law(0.1112620426, 2.808, 2.15, 5.093, 4.6142);
    }

    /** How the Earth hides the Sun. */
    public enum Shadow {
        CONICAL,
        LINE_OF_SIGHT,
        NONE
    }
}
