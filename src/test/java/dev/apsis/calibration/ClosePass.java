package dev.apsis.calibration;

import dev.apsis.calibration.IndependentFlight.Model;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * A random close pass of a planet or of the Moon. It is drawn at its closest point and taken back to its start by the
 * judge, and it reaches Apsis as a user's request. The seed alone decides it.
 *
 * @param epoch TDB seconds from the first day of the judge's file
 */
record ClosePass(String name, Model model, long epoch, State start, long duration, double accuracyM) {
    private static final RequestReader READER = new RequestReader(PhysicalData.bundled(), RequestLimits.DEFAULT);
    private static final PlanetTables TABLES = PlanetTables.DE405;
    private static final double DAY = 86_400;
    private static final double YEAR = 365.25 * DAY;
    private static final double EARTH_MU = 398_600.4415;
    private static final List<String> PLANETS =
            List.of("mercury", "venus", "earth", "moon", "mars", "jupiter", "saturn", "uranus", "neptune");

    /** A request's default forces about the Sun. */
    static final Model SOLAR_SYSTEM = new Model("sun", TABLES.mu(PlanetTables.body("sun")), PLANETS, true);

    /** The judge's steps, and those of the run that measures its error. At order 16 they differ by rounding. */
    static final double PACE = 0.11;

    private static final double SECOND_PACE = 0.17;

    /** A draw that comes within this many radii of a body, and so may hit it between the judge's steps, is redrawn. */
    private static final double CLEAR_RADII = 1.05;

    private static final int TIMES = 8;

    /** About the Sun, under the default forces: 1.5 to 300 radii from a planet or the Moon, and on for up to five years. */
    static ClosePass ofPlanet(int seed) {
        Dice dice = new Dice(0xC105_E000L + seed);
        String body = PLANETS.get(seed % PLANETS.size());
        while (true) {
            Shape shape = new Shape(
                    dice.logBetween(1.5, 300),
                    dice.logBetween(2, 20),
                    DAY * dice.logBetween(5, 400),
                    YEAR * dice.between(0.5, 5));
            ClosePass pass = draw("planets " + seed + " (" + body + ")", dice, SOLAR_SYSTEM, body, shape, 1000);
            if (pass.clear()) {
                return pass;
            }
        }
    }

    /** About the Earth: 1.1 to 30 radii from the Moon, and on for up to two months. */
    static ClosePass ofMoon(int seed) {
        Dice dice = new Dice(0x3003_0000L + seed);
        Model model = new Model("earth", EARTH_MU, List.of("sun", "moon"), false);
        while (true) {
            Shape shape = new Shape(
                    dice.logBetween(1.1, 30),
                    dice.logBetween(0.4, 2),
                    DAY * dice.between(1, 5),
                    DAY * dice.logBetween(3, 60));
            ClosePass pass = draw("moon " + seed, dice, model, "moon", shape, dice.logBetween(1, 1000));
            if (pass.clear()) {
                return pass;
            }
        }
    }

    /** @param excessKmS the speed far from the body */
    private record Shape(double radii, double excessKmS, double beforeS, double afterS) {}

    private static ClosePass draw(String name, Dice dice, Model model, String body, Shape shape, double accuracyM) {
        long closest = (long) dice.between(6 * YEAR, 14 * YEAR);
        double distance = shape.radii() * radiusKm(body);
        double speed =
                Math.sqrt(shape.excessKmS() * shape.excessKmS() + 2 * TABLES.mu(PlanetTables.body(body)) / distance);
        Vec3 outward = dice.direction();
        State place = State.of(TABLES.state(PlanetTables.body(body), PlanetTables.body(model.centre()), closest, 0));
        State atClosest = new State(
                place.position().plus(outward.times(distance)),
                place.velocity().plus(dice.directionAcross(outward).times(speed)));
        int sign = dice.chance(0.3) ? -1 : 1;
        long before = sign * (long) shape.beforeS();
        double[] start = new IndependentFlight(model, closest, atClosest.toArray(), 2 * SECOND_PACE).to(-before);
        return new ClosePass(
                name, model, closest - before, State.of(start), before + sign * (long) shape.afterS(), accuracyM);
    }

    private static double radiusKm(String body) {
        return Body.valueOf(body.toUpperCase(Locale.ROOT)).radiusKm();
    }

    private boolean clear() {
        IndependentFlight flight = new IndependentFlight(model, epoch, start.toArray(), 2 * SECOND_PACE);
        flight.to(duration);
        return Stream.concat(Stream.of(model.centre()), model.bodies().stream())
                .allMatch(body -> flight.nearestKm(body) > CLEAR_RADII * radiusKm(body));
    }

    /** As it would be posted. */
    ObjectNode request() {
        ObjectNode request = JsonMapper.shared().createObjectNode();
        ObjectNode state = request.putObject("initialState")
                .put(
                        "epoch",
                        DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(firstDay().plusSeconds(epoch)))
                .put("timeScale", "TDB")
                .put("center", model.centre())
                .put("frame", model.centre().equals("sun") ? "ICRF" : "GCRF");
        state.set("position", JsonMapper.shared().valueToTree(start.position().toArray()));
        state.set("velocity", JsonMapper.shared().valueToTree(start.velocity().toArray()));
        ObjectNode forces = request.putObject("forces").put("relativity", model.relativity());
        model.bodies().forEach(forces.putArray("thirdBodies")::add);
        return request.put("duration", duration).put("accuracyM", accuracyM);
    }

    /** TDB has no leap seconds, so plain calendar arithmetic serves. */
    static LocalDateTime firstDay() {
        return LocalDateTime.parse("2000-01-01T12:00")
                .plusHours(Math.round(24 * (TABLES.firstJulianDate() - 2_451_545)));
    }

    Judged judged() {
        Dice dice = new Dice(epoch);
        double[] seconds = new double[TIMES];
        Arrays.setAll(seconds, i -> Math.rint(duration * dice.between(0, 1)));
        OutputTimes times = OutputTimes.listed(duration, seconds);
        List<State> best = states(times, PACE);
        Judge judge = new Judge(times, best, Judge.apartM(best, states(times, SECOND_PACE)));
        return new Judged(name, READER.propagation(request()).run().mission(), accuracyM, judge);
    }

    private List<State> states(OutputTimes times, double pace) {
        IndependentFlight flight = new IndependentFlight(model, epoch, start.toArray(), pace);
        List<State> states = new ArrayList<>();
        for (long i = 0; i < times.count(); i++) {
            states.add(State.of(flight.to(times.at(i))));
        }
        return states;
    }
}
