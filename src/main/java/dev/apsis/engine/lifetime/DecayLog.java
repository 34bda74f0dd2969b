package dev.apsis.engine.lifetime;

import dev.apsis.engine.orbit.Center;
import java.util.ArrayList;
import java.util.List;

/** What one run has seen on its way down: its rows, of which it keeps a bounded number, and a few totals. */
final class DecayLog {
    private final List<DecayRow> rows = new ArrayList<>();
    private double lowestKm = Double.POSITIVE_INFINITY;
    private double highestKm;
    private double decay;
    private double resonantS;

    /** A log that goes on from where this one stands. */
    DecayLog copy() {
        DecayLog copy = new DecayLog();
        copy.rows.addAll(rows);
        copy.lowestKm = lowestKm;
        copy.highestKm = highestKm;
        copy.decay = decay;
        copy.resonantS = resonantS;
        return copy;
    }

    /** Notes the apsides' distances from the centre, in km. A time that does not pass the last row adds no row. */
    void addRow(double seconds, double periapsis, double apoapsis) {
        DecayRow row = new DecayRow(seconds, periapsis - Center.EARTH.radiusKm(), apoapsis - Center.EARTH.radiusKm());
        lowestKm = Math.min(lowestKm, row.periapsisAltitudeKm());
        highestKm = Math.max(highestKm, row.apoapsisAltitudeKm());
        if (Double.isFinite(apoapsis) && (rows.isEmpty() || seconds > last().seconds())) {
            rows.add(row);
        }
        if (rows.size() > 4 * Lifetime.MOST_ROWS) {
            thin();
        }
    }

    /** Ends the rows at the re-entry, where the periapsis is the stop altitude unless it already lay lower. */
    void addReentry(double seconds, double stopAltitudeKm, double apoapsis) {
        rows.removeIf(row -> row.seconds() > seconds);
        double periapsis = rows.isEmpty() ? stopAltitudeKm : Math.min(stopAltitudeKm, last().periapsisAltitudeKm());
        double radius = Center.EARTH.radiusKm();
        addRow(seconds, radius + periapsis, Math.max(apoapsis, radius + stopAltitudeKm));
    }

    void addDecay(double more) {
        decay += more;
    }

    void addResonance(double seconds) {
        resonantS += seconds;
    }

    /** The rows up to a time. */
    List<DecayRow> rows(double until) {
        rows.removeIf(row -> row.seconds() > until);
        if (rows.size() > Lifetime.MOST_ROWS) {
            thin();
        }
        return List.copyOf(rows);
    }

    /** The lowest altitude of the periapsis. */
    double lowestKm() {
        return lowestKm;
    }

    /** The highest altitude of the apoapsis. */
    double highestKm() {
        return highestKm;
    }

    /** The sum of {@link AveragedDrag#decayRate} over time. A flight through the air counts as one. */
    double decay() {
        return decay;
    }

    /** How long the line of apsides kept pace with the Sun. */
    double resonantS() {
        return resonantS;
    }

    private DecayRow last() {
        return rows.get(rows.size() - 1);
    }

    /** Keeps the two ends, and rows evenly spaced along the plotted curve, so that the last plunge has many. */
    private void thin() {
        double span = last().seconds() - rows.get(0).seconds();
        double travel = Double.MIN_NORMAL;
        for (int i = 1; i < rows.size(); i++) {
            travel += apoapsisChange(i);
        }
        List<DecayRow> kept = new ArrayList<>(List.of(rows.get(0)));
        double covered = 0;
        for (int i = 1; i < rows.size() - 1; i++) {
            covered += ((rows.get(i).seconds() - rows.get(i - 1).seconds()) / span + apoapsisChange(i) / travel) / 2;
            if (covered * (Lifetime.MOST_ROWS - 2) >= kept.size()) {
                kept.add(rows.get(i));
            }
        }
        kept.add(last());
        rows.clear();
        rows.addAll(kept);
    }

    private double apoapsisChange(int i) {
        return Math.abs(rows.get(i).apoapsisAltitudeKm() - rows.get(i - 1).apoapsisAltitudeKm());
    }
}
