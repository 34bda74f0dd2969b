package dev.apsis.engine.mission;

import dev.apsis.engine.force.Axes;
import dev.apsis.engine.force.Thrust;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.Vec3;

/** A change of velocity that the object makes itself. One with an infinite specific impulse spends no mass. */
public sealed interface Maneuver {
    Trigger trigger();

    Axes axes();

    double ispS();

    double durationS();

    /** The mass at its end, from that at its start. */
    double massAfter(double massKg);

    /** The speed of the exhaust, in m/s. */
    default double exhaustMS() {
        return Constants.STANDARD_GRAVITY_M_S2 * ispS();
    }

    /** A change in no time. */
    record Impulse(Trigger trigger, Axes axes, Vec3 deltaVKmS, double ispS) implements Maneuver {
        @Override
        public double durationS() {
            return 0;
        }

        @Override
        public double massAfter(double massKg) {
            return massKg * Math.exp(-1000 * deltaVKmS.norm() / exhaustMS());
        }
    }

    /** A constant thrust, whose axes turn with the orbit. */
    record Burn(Trigger trigger, Axes axes, Vec3 thrustN, double durationS, double ispS) implements Maneuver {
        public double flowKgS() {
            return thrustN.norm() / exhaustMS();
        }

        @Override
        public double massAfter(double massKg) {
            return massKg - flowKgS() * durationS;
        }

        /** The force on an arc that begins with this mass. */
        Thrust from(double massKg) {
            return new Thrust(axes, thrustN.times(1e-3 / massKg), flowKgS() / massKg);
        }
    }
}
