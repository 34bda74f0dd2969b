package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * An OPM's manoeuvres in a request's shape. The file gives each one's change of velocity and of mass, and the rocket
 * equation turns these into the specific impulse and the thrust that reproduce both.
 */
final class OpmManeuvers {
    /** The keywords of a manoeuvre, as {@link Field#key} gives them. */
    static final Set<String> KEYS =
            Set.of("manepochignition", "manduration", "mandeltamass", "manrefframe", "mandv1", "mandv2", "mandv3");

    /** About three years, which keeps the middle of a burn within the calendar. */
    private static final double LONGEST_BURN_S = 1e8;

    private final Conventions conventions;
    private final PhysicalData data;
    private final States states;
    private double massKg;

    private record Direction(String frame, Vec3 deltaVMS) {}

    /** @param massKg at the state's epoch; zero if the file gives none */
    OpmManeuvers(Conventions conventions, double massKg, PhysicalData data, States states) {
        this.conventions = conventions;
        this.massKg = massKg;
        this.data = data;
        this.states = states;
    }

    /** Those from the state's epoch on, in order of time. One that is faulty leaves all out, with a warning. */
    List<Map<String, Object>> read(List<CcsdsMessage> blocks, Epoch stateEpoch) {
        try {
            List<Map<String, Object>> maneuvers = new ArrayList<>();
            for (CcsdsMessage block :
                    blocks.stream().sorted(Comparator.comparing(this::ignition)).toList()) {
                if (ignition(block).compareTo(stateEpoch) < 0) {
                    states.ignored("The manoeuvres that begin before the state's epoch are left out.");
                } else {
                    maneuver(block).ifPresent(maneuvers::add);
                }
            }
            return maneuvers;
        } catch (StateFileException e) {
            states.ignored("The file's manoeuvres are not used. " + e.getMessage());
            return List.of();
        }
    }

    private Epoch ignition(CcsdsMessage block) {
        return CcsdsMessage.instant(block.require("MAN_EPOCH_IGNITION"), conventions.scale(), data);
    }

    private Optional<Map<String, Object>> maneuver(CcsdsMessage block) {
        Field durationField = block.require("MAN_DURATION");
        double duration = Unit.SECOND.of(durationField);
        if (duration < 0 || duration > LONGEST_BURN_S) {
            throw durationField.invalid("must be from 0 to 1e8 seconds.");
        }
        Epoch middle = ignition(block).plus(duration / 2);
        Direction direction = direction(block, middle);
        double deltaV = direction.deltaVMS().norm();
        if (!Double.isFinite(deltaV)) {
            throw block.require("MAN_DV_1").invalid("is too large, or one beside it is.");
        }
        if (deltaV == 0) {
            states.ignored("A manoeuvre that does not change the velocity is left out.");
            return Optional.empty();
        }
        double spentKg = spent(block);
        double exhaustSpeed = deltaV / -Math.log1p(-spentKg / massKg);
        boolean spends = Double.isFinite(exhaustSpeed);
        Map<String, Object> maneuver = new LinkedHashMap<>();
        maneuver.put("epoch", CcsdsMessage.epoch(block.require("MAN_EPOCH_IGNITION"), conventions.scale(), data));
        maneuver.put("frame", direction.frame());
        if (duration > 0 && spends) {
            maneuver.put("duration", duration);
            maneuver.put("thrustN", list(direction.deltaVMS().times(exhaustSpeed * spentKg / duration / deltaV)));
        } else {
            maneuver.put("deltaVMS", list(direction.deltaVMS()));
            if (duration > 0) {
                maneuver.put("epoch", data.time().format(middle, conventions.scale()));
                states.assumed("A burn without a MASS or a MAN_DELTA_MASS has no known thrust. It was taken as an "
                        + "impulse at its middle.");
            }
        }
        if (spends) {
            maneuver.put("ispS", exhaustSpeed / Constants.STANDARD_GRAVITY_M_S2);
            massKg -= spentKg;
        }
        return Optional.of(maneuver);
    }

    /** Zero if the file does not say, or gives no mass to spend it from. */
    private double spent(CcsdsMessage block) {
        Field change = block.find("MAN_DELTA_MASS");
        if (change == null || massKg == 0) {
            return 0;
        }
        double spentKg = -Unit.KG.of(change);
        if (spentKg < 0 || spentKg >= massKg) {
            throw change.invalid("must be negative or zero, and must leave some of the mass.");
        }
        return spentKg;
    }

    /** Axes that a request lacks are turned to inertial ones, as they stand at the middle of the burn. */
    private Direction direction(CcsdsMessage block, Epoch middle) {
        double[] dv = new double[6];
        for (int i = 0; i < 3; i++) {
            dv[i] = 1000 * Unit.KM_PER_S.of(block.require("MAN_DV_" + (i + 1)));
        }
        Field frame = block.require("MAN_REF_FRAME");
        if (CcsdsCovariance.RTN.contains(frame.key())) {
            return new Direction("RTN", Vec3.of(dv, 0));
        }
        if (frame.key().equals("vnb") || frame.key().equals("vnc")) {
            return new Direction("VNB", Vec3.of(dv, 0));
        }
        if (frame.key().equals("tnw")) {
            // TNW's N points inward, against VNB's B; its W is VNB's N.
            return new Direction("VNB", new Vec3(dv[0], dv[2], 0 - dv[1]));
        }
        Frame axes = Conventions.frame(frame);
        Conventions given = axes == conventions.frame() ? conventions : conventions.on(axes);
        if (given.isOffered() && axes != Frame.ITRF && !Conventions.isOfDate(axes)) {
            return new Direction(given.shown().name(), Vec3.of(dv, 0));
        }
        if (axes == Frame.ITRF) {
            states.assumed("A manoeuvre on Earth-fixed axes keeps the direction that it has at its middle.");
        }
        given.toInertial(middle, data).accept(dv);
        return new Direction(conventions.origin().inertial().name(), Vec3.of(dv, 0));
    }

    private static List<Double> list(Vec3 vector) {
        return List.of(vector.x(), vector.y(), vector.z());
    }
}
