package dev.apsis.formats.output;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.time.EpochWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Streams covariances, each with its standard deviations on the radial, along-track and cross-track axes. */
public final class CovarianceWriter {
    private final Presentation view;
    private final boolean rtn;
    private final RecordOutput out;
    private final EpochWriter epochs;
    private final Coordinates axes;

    private CovarianceWriter(Presentation view, boolean rtn, RecordOutput out) {
        this.view = view;
        this.rtn = rtn;
        this.out = out;
        epochs = view.epochs();
        axes = new Coordinates(view, Interval.at(0));
    }

    /** @param rtn whether the matrix is on those three axes, in place of the view's frame */
    public static CovarianceWriter open(boolean csv, Presentation view, boolean rtn, OutputStream out)
            throws IOException {
        List<String> headings = new ArrayList<>(List.of(view.epochHeading(), "seconds"));
        List<String> names = List.of((rtn ? "r,t,n,vr,vt,vn" : "x,y,z,vx,vy,vz").split(","));
        for (int i = 0; i < Covariance.SIZE; i++) {
            for (int j = 0; j <= i; j++) {
                headings.add("c_" + names.get(i) + "_" + names.get(j));
            }
        }
        headings.addAll(List.of("sigma_radial_m", "sigma_along_track_m", "sigma_cross_track_m"));
        RecordOutput records = new RecordOutput(csv, out);
        records.head(view.jsonFields(rtn ? "RTN" : view.frame().name()), "rows", headings);
        return new CovarianceWriter(view, rtn, records);
    }

    /** Writes a row of {@link Ephemeris#covariances()}. */
    public void write(double[] values, int offset) throws IOException {
        double seconds = values[offset];
        Covariance inertial = Covariance.ofFactor(values, offset + Ephemeris.STATE_WIDTH);
        Covariance local = inertial.toRtn(new State(Vec3.of(values, offset + 1), Vec3.of(values, offset + 4)));
        Covariance shown = rtn ? local : axes.show(seconds, inertial);
        out.epoch(epochs, seconds);
        out.number("seconds", seconds);
        out.symmetric("matrix", shown.transformed(view.units()::fromKm).matrix());
        out.number("sigmaRadialM", Units.M.fromKm(local.sigma(0)));
        out.number("sigmaAlongTrackM", Units.M.fromKm(local.sigma(1)));
        out.number("sigmaCrossTrackM", Units.M.fromKm(local.sigma(2)));
        out.endRecord();
    }

    /** Ends the table and flushes it. The stream stays open. */
    public void finish() throws IOException {
        out.finish();
    }
}
