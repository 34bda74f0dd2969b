package dev.apsis.engine.lifetime;

import dev.apsis.engine.orbit.Center;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The requests that {@link LifetimeStudy} has Orekit fly. */
public final class StudyOrbits {
    private static final long SEED = 17;
    private static final int COUNT = 40;

    /** A draw is kept if it lasts this long, so that it is averaged and yet Orekit can fly it. */
    private static final double LEAST_DAYS = 20;

    private static final int MOST_DAYS = 70;

    /** The first few may last longer. */
    private static final int LONG_COUNT = 7;

    private static final int LONG_DAYS = 400;

    private StudyOrbits() {}

    /** A request in the recorded weather under the default forces. Altitudes are in km, and angles in degrees. */
    public static ObjectNode request(
            String date, double periapsis, double apoapsis, double inclination, double areaToMass) {
        double axis = Center.EARTH.radiusKm() + (periapsis + apoapsis) / 2;
        ObjectNode request = JsonMapper.shared().createObjectNode();
        request.putObject("initialState")
                .put("epoch", date + "T00:00:00")
                .putObject("elements")
                .put("semiMajorAxis", axis)
                .put("eccentricity", (apoapsis - periapsis) / (2 * axis))
                .put("inclinationDeg", inclination);
        ObjectNode forces = request.putObject("forces");
        forces.putArray("thirdBodies").add("sun").add("moon");
        forces.putObject("drag").put("model", "nrlmsise00").put("cd", 2.2).put("areaToMassM2Kg", areaToMass);
        return field(angles(request.put("stopAltitudeKm", 100), 30, 60, 20), 6, 0);
    }

    static ObjectNode angles(ObjectNode request, double node, double periapsis, double anomaly) {
        request.withObject("/initialState/elements")
                .put("raanDeg", node)
                .put("argPeriapsisDeg", periapsis)
                .put("meanAnomalyDeg", anomaly);
        return request;
    }

    static ObjectNode field(ObjectNode request, int degree, int order) {
        request.withObject("/forces/gravity")
                .put("model", "egm96")
                .put("degree", degree)
                .put("order", order);
        return request;
    }

    static ObjectNode steady(ObjectNode request, double flux, double ap) {
        request.withObject("/forces/drag/spaceWeather").put("f107", flux).put("ap", ap);
        return request;
    }

    static ObjectNode sunlit(ObjectNode request) {
        double areaToMass = request.at("/forces/drag/areaToMassM2Kg").doubleValue();
        request.withObject("/forces/srp").put("cr", 1.3).put("areaToMassM2Kg", areaToMass);
        return request;
    }

    /** Half are nearly circular. One in four has radiation pressure, one in five constant weather, one in eight 8x8. */
    static List<LifetimeCase> random() {
        Random random = new Random(SEED);
        List<LifetimeCase> cases = new ArrayList<>();
        while (cases.size() < COUNT) {
            int n = cases.size();
            boolean round = n % 2 == 0;
            double periapsis = Math.rint(round ? random.nextDouble(280, 650) : random.nextDouble(150, 400));
            double apoapsis =
                    periapsis + Math.rint(round ? random.nextDouble(40) : 100 * Math.pow(200, random.nextDouble()));
            double inclination = Math.rint(random.nextDouble(130));
            String date =
                    LocalDate.of(1975, 1, 1).plusDays(random.nextInt(45 * 365)).toString();
            double areaToMass = Math.rint(40 * Math.pow(50, random.nextDouble())) / 1e4;
            ObjectNode request = request(date, periapsis, apoapsis, inclination, areaToMass);
            angles(request, random.nextInt(360), random.nextInt(360), random.nextInt(360));
            request = n % 5 == 4 ? steady(request, random.nextInt(70, 230), random.nextInt(4, 30)) : request;
            request = n % 8 == 2 || n % 8 == 5 ? sunlit(request) : request;
            request = n % 16 == 3 || n % 16 == 6 ? field(request, 8, 8) : request;
            int most = n < LONG_COUNT ? LONG_DAYS : MOST_DAYS;
            double days =
                    LifetimeCase.days(LifetimeCase.resolve(request.deepCopy().put("horizon", "P" + most + "D"))
                            .estimate()
                            .reentry());
            if (days >= LEAST_DAYS && days <= most) {
                String name = String.format(
                        Locale.ROOT, "%.0f x %.0f km at %.0f degrees, %s", periapsis, apoapsis, inclination, date);
                cases.add(unflown(name, request));
            }
        }
        return cases;
    }

    static List<LifetimeCase> awkward() {
        ObjectNode exponential = request("2010-01-01", 400, 420, 70, 0.04);
        exponential
                .withObject("/forces/drag")
                .put("model", "exponential")
                .put("densityKgM3", 3e-12)
                .put("altitudeKm", 400)
                .put("scaleHeightKm", 58);
        return List.of(
                unflown("circular and equatorial", request("2012-03-01", 380, 380, 0, 0.04)),
                unflown("retrograde and equatorial", request("2012-03-01", 380, 380, 180, 0.04)),
                unflown("exactly polar", request("2012-03-01", 350, 350, 90, 0.04)),
                unflown("critically inclined", angles(request("2001-01-01", 250, 1200, 63.435, 0.06), 10, 270, 0)),
                unflown("Sun-synchronous at dawn", angles(request("2014-03-21", 450, 450, 97.2, 0.1), 90, 0, 0)),
                unflown("in the storms of October 2003", request("2003-10-15", 300, 310, 51.6, 0.01)),
                unflown("a few days", request("2015-06-01", 220, 240, 45, 0.01)),
                unflown("just long enough to average", request("2015-06-01", 250, 260, 45, 0.01)),
                unflown("within a revolution", request("2015-06-01", 125, 130, 45, 0.02)),
                unflown("aimed at the ground", angles(request("2015-06-01", -500, 800, 45, 0.01), 0, 0, 170)),
                unflown("a balloon", sunlit(request("2013-01-01", 650, 700, 47, 3))),
                unflown("a sail on an ellipse", sunlit(request("2008-01-01", 310, 2500, 20, 10))),
                unflown("a foil", sunlit(request("2013-01-01", 500, 500, 80, 30))),
                unflown(
                        "stopped at 350 km",
                        request("2011-01-01", 400, 420, 65, 0.08).put("stopAltitudeKm", 350)),
                unflown(
                        "down to the ground",
                        request("2011-01-01", 300, 300, 30, 0.02).put("stopAltitudeKm", 0)),
                unflown("an exponential atmosphere", exponential),
                unflown("a 36x36 field", field(request("2013-01-01", 350, 360, 87, 0.06), 36, 36)),
                unflown("a transfer orbit", angles(request("2005-01-01", 140, 35_786, 27, 0.02), 200, 180, 0)),
                unflown("a transfer orbit from Kourou", angles(request("2000-03-01", 180, 35_786, 6, 0.08), 0, 178, 0)),
                unflown("a Molniya orbit", angles(request("1995-01-01", 400, 39_950, 63.4, 0.01), 90, 280, 0)),
                unflown(
                        "a supersynchronous transfer",
                        angles(request("2016-01-01", 250, 90_000, 22, 0.01), 60, 180, 0)));
    }

    private static LifetimeCase unflown(String name, ObjectNode request) {
        return new LifetimeCase(name, request, Double.NaN);
    }
}
