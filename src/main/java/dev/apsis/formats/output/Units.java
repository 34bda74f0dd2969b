package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Constants;
import java.util.Locale;

/** The units of a state, each with its own unit of speed. */
public enum Units {
    KM("km_s", 1, 1, 1),
    M("m_s", 1, 1000, 1),
    AU("au_day", Center.AU_KM, 1, Constants.DAY_S);

    private final String speedLabel;
    private final double km;
    private final double parts;
    private final double seconds;

    /** The unit of length is km / parts: 0.001 has no exact double, but 1000 has. */
    Units(String speedLabel, double km, double parts, double seconds) {
        this.speedLabel = speedLabel;
        this.km = km;
        this.parts = parts;
        this.seconds = seconds;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String speedLabel() {
        return speedLabel;
    }

    public double toKm(double length) {
        return length * km / parts;
    }

    public double fromKm(double length) {
        return length * parts / km;
    }

    /** Turns a position and velocity in these units into km and km/s, in place. */
    public void toKm(double[] state) {
        for (int i = 0; i < 3; i++) {
            state[i] = toKm(state[i]);
            state[i + 3] = toKm(state[i + 3]) / seconds;
        }
    }

    void fromKm(double[] state) {
        for (int i = 0; i < 3 && this != KM; i++) {
            state[i] = fromKm(state[i]);
            state[i + 3] = fromKm(state[i + 3] * seconds);
        }
    }
}
