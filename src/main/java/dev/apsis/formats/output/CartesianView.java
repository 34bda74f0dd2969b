package dev.apsis.formats.output;

import java.util.List;

/** Positions and velocities. */
final class CartesianView implements RowView {
    private final Presentation presentation;
    private final Coordinates coordinates;

    CartesianView(Presentation presentation, Interval interval) {
        this.presentation = presentation;
        coordinates = new Coordinates(presentation, interval);
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Column> columns() {
        String length = presentation.units().label();
        String speed = presentation.units().speedLabel();
        return List.of(
                new Column("position", "", "x_" + length),
                new Column("position", "", "y_" + length),
                new Column("position", "", "z_" + length),
                new Column("velocity", "", "vx_" + speed),
                new Column("velocity", "", "vy_" + speed),
                new Column("velocity", "", "vz_" + speed));
    }

    @Override
    public void convert(double seconds, double[] row) {
        coordinates.show(seconds, row, 0);
        presentation.units().fromKm(row);
    }
}
