package dev.apsis.formats.input;

import java.util.List;

/** What a column of a table can hold, and the names that it goes by once case and punctuation are dropped. */
enum Column {
    NAME(Unit.Dimension.NONE, "", "name objectname object satellite satellitename fullname designation label"),
    ID(Unit.Dimension.NONE, "", "id objectid satelliteid pdes"),
    EPOCH(Unit.Dimension.NONE, "", "epoch datetime timestamp"),
    DATE(Unit.Dimension.NONE, "", "date"),
    TIME(Unit.Dimension.NONE, "", "time t"),
    ELAPSED(Unit.Dimension.NONE, "", "seconds"),
    SCALE(Unit.Dimension.NONE, "", "timescale timesystem scale"),
    CENTER(Unit.Dimension.NONE, "", "center centre centername centralbody origin"),
    FRAME(Unit.Dimension.NONE, "", "frame refframe referenceframe coordinatesystem"),
    UNITS(Unit.Dimension.NONE, "", "units unit"),
    X(Unit.Dimension.LENGTH, "", "x rx px posx xpos positionx xposition"),
    Y(Unit.Dimension.LENGTH, "", "y ry py posy ypos positiony yposition"),
    Z(Unit.Dimension.LENGTH, "", "z rz pz posz zpos positionz zposition"),
    VX(Unit.Dimension.SPEED, "", "vx xdot velx xvel velocityx xvelocity"),
    VY(Unit.Dimension.SPEED, "", "vy ydot vely yvel velocityy yvelocity"),
    VZ(Unit.Dimension.SPEED, "", "vz zdot velz zvel velocityz zvelocity"),
    Q(
            Unit.Dimension.LENGTH,
            "periapsisDistance",
            "q qr rp periapsisdistance periheliondistance periapsisradius radper"),
    APOAPSIS(Unit.Dimension.LENGTH, "", "apoapsisdistance apheliondistance apoapsisradius radapo ad"),
    A(Unit.Dimension.LENGTH, "semiMajorAxis", "a sma semimajoraxis"),
    E(Unit.Dimension.NONE, "eccentricity", "e ec ecc eccentricity"),
    I(Unit.Dimension.ANGLE, "inclinationDeg", "i in inc incl inclination"),
    RAAN(Unit.Dimension.ANGLE, "raanDeg", "raan node om lan ascendingnode raofascnode longitudeofascendingnode"),
    ARGP(
            Unit.Dimension.ANGLE,
            "argPeriapsisDeg",
            "argp w aop peri argperiapsis argperigee argofperigee argofpericenter"
                    + " argumentofperigee argumentofperiapsis argumentofperihelion"),
    TRUE_ANOMALY(Unit.Dimension.ANGLE, "trueAnomalyDeg", "trueanomaly nu ta"),
    MEAN_ANOMALY(Unit.Dimension.ANGLE, "meanAnomalyDeg", "meananomaly m ma"),
    PERIAPSIS_TIME(Unit.Dimension.NONE, "periapsisTime", "periapsistime periheliontime tp");

    static final List<Column> INSTANT = List.of(EPOCH, DATE, TIME);
    static final List<Column> VECTOR = List.of(X, Y, Z, VX, VY, VZ);

    /** The columns that can give an orbit's size, and those that can give the place on it. */
    static final List<Column> SIZE = List.of(Q, A, APOAPSIS);

    static final List<Column> PLACE = List.of(TRUE_ANOMALY, MEAN_ANOMALY, PERIAPSIS_TIME);

    private final Unit.Dimension dimension;
    private final String element;
    private final List<String> names;

    Column(Unit.Dimension dimension, String element, String names) {
        this.dimension = dimension;
        this.element = element;
        this.names = List.of(names.split(" "));
    }

    List<String> names() {
        return names;
    }

    /** Whether it holds the epoch or a number of the state. */
    boolean describesOrbit() {
        return dimension != Unit.Dimension.NONE || !element.isEmpty() || INSTANT.contains(this);
    }

    Unit.Dimension dimension() {
        return dimension;
    }

    /** Its name among a request's elements. */
    String element() {
        return element;
    }

    /** Its usual name, for a message. */
    String label() {
        return names.get(0);
    }
}
