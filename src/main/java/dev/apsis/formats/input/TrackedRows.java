package dev.apsis.formats.input;

import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of a file in which velocities may be missing. They wait until all positions are known. */
final class TrackedRows {
    private final Conventions conventions;
    private final PhysicalData data;
    private final States states;
    private final Map<String, PositionTrack> tracks = new HashMap<>();
    private final List<Row> rows = new ArrayList<>();
    private double worstErrorKmS = -1;

    private record Row(
            String name,
            String epoch,
            PositionTrack track,
            int index,
            @Nullable Vec3 velocity,
            int line) {}

    /** @param conventions with lengths in km */
    TrackedRows(Conventions conventions, PhysicalData data, States states) {
        this.conventions = conventions;
        this.data = data;
        this.states = states;
    }

    /** @param name empty if the file has one object and does not name it */
    void addPosition(String name, String epoch, Vec3 position, int line) {
        states.expectRows(rows.size() + 1);
        Epoch instant = data.time().parse(epoch, conventions.scale());
        PositionTrack track = tracks.get(name);
        if (track == null || !track.continuesAt(instant)) {
            track = new PositionTrack(conventions);
            tracks.put(name, track);
        }
        rows.add(new Row(name, epoch, track, track.add(instant, position), null, line));
    }

    /** Gives the last row its velocity, if it is this object's at this epoch. */
    void addVelocity(String name, String epoch, Vec3 velocity) {
        Row last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        if (last != null && last.name().equals(name) && last.epoch().equals(epoch)) {
            rows.set(rows.size() - 1, new Row(name, epoch, last.track(), last.index(), velocity, last.line()));
        }
    }

    /** The object has manoeuvred, so its later positions say nothing of its earlier velocities. */
    void breakTrack(String name) {
        tracks.remove(name);
    }

    void finish() {
        rows.forEach(row -> states.entry(() -> add(row)));
        if (worstErrorKmS >= 0) {
            states.assumed(PositionTrack.warning(worstErrorKmS));
        }
    }

    private void add(Row row) {
        Vec3 velocity = row.velocity();
        if (velocity == null) {
            PositionTrack.Derived derived = row.track().velocity(row.index(), row.line());
            worstErrorKmS = Math.max(worstErrorKmS, derived.errorKmS());
            velocity = derived.velocity();
        }
        double[] y = new State(row.track().position(row.index()), velocity).toArray();
        states.add(new NamedState(row.name(), conventions.vectors(row.epoch(), y, data, row.line())));
    }
}
