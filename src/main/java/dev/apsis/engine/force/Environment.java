package dev.apsis.engine.force;

import java.util.List;

/**
 * The world around one problem, bound to its epoch and its centre. It is safe across threads; each cursor that it opens
 * belongs to one thread, allocates nothing when it is read, and gives the same bits whatever was read before.
 *
 * <p>Times are SI seconds from the epoch. A method may look a little past the end of its span, so a cursor continues
 * its data there rather than failing. Nothing is loaded until a cursor is opened.
 */
public interface Environment {
    /** In km^3/s^2. */
    double mu(Body body);

    /** The positions of these bodies, relative to the centre. */
    Positions positions(List<Body> bodies);

    EarthRotation earthRotation();

    Density nrlmsise00(Atmosphere.Nrlmsise00 model);

    /** The solid tides, less what a gravity field in this system already holds. */
    default Tides solidTides(TideSystem system) {
        throw new UnsupportedOperationException("This environment has no tides");
    }

    /** Where this view's time zero lies, in seconds from the job's epoch. */
    default double origin() {
        return 0;
    }

    /** The same world, with times counted from one of this view's times. */
    default Environment from(double t) {
        return t == 0 ? this : new ShiftedEnvironment(this, t, 0);
    }

    /** The same world, with every body moved by about so many km. */
    default Environment displaced(double km) {
        return new ShiftedEnvironment(this, 0, km);
    }

    /** Where some bodies are. */
    interface Positions {
        /** Writes x, y, z in km for each body in turn. */
        void at(double t, double[] positions);

        /** Writes vx, vy, vz in km/s for each body in turn. */
        void velocitiesAt(double t, double[] velocities);
    }

    /** How the Earth is turned. */
    interface EarthRotation {
        /** Writes, row by row, the nine numbers of the matrix that takes a GCRF vector to ITRF. */
        void matrixAt(double t, double[] matrix);

        /** Writes the Earth's angular velocity on GCRF axes, in rad/s. */
        void spinAt(double t, double[] spin);
    }

    /** How the tides deform the Earth's field. */
    interface Tides {
        /** Writes the coefficients of {@link SolidTidesField}. */
        void at(double t, double[] coefficients);
    }

    /** The air's density, which is smooth in time between jumps. */
    interface Density {
        /**
         * Chooses the smooth piece that begins at or holds {@code t}, going in the given direction. Until the next call,
         * {@link #at} evaluates that piece, continued smoothly for some hours past both its ends.
         *
         * @return the time of the jump that ends the piece, strictly beyond {@code t}; infinite if there is none
         */
        double enter(double t, boolean forward);

        /** In kg/m^3, at an ITRF position in km. Finite everywhere: a trial step may reach below the ground. */
        double at(double t, double x, double y, double z);
    }
}
