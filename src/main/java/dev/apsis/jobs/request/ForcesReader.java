package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.force.SolidTides;
import dev.apsis.engine.orbit.Center;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.sgp4.Tle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Reads the {@code forces} of a request. */
record ForcesReader(PhysicalData data, JobData job, InitialState start, List<Warning> warnings) {
    /** Cd A/m in m^2/kg for a B* of one per Earth radius: two over SGP4's reference density. */
    static final double BALLISTIC_PER_B_STAR = 12.741621;

    private static final double USUAL_CD = 2.2;
    private static final String POINT_MASS = "point-mass";
    private static final String ZONAL = "zonal";
    private static final int DEFAULT_DEGREE = 8;
    private static final int MAX_ZONAL_TERMS = 359;

    /** Far wider than any published law, and narrow enough that g(r) stays finite. */
    private static final Range EXPONENT = Range.between(-50, 50);

    private static final JsonNode EARTH_DEFAULT = JsonMapper.shared().readTree("""
            {"gravity": {"model": "egm96"}, "thirdBodies": ["sun", "moon"]}""");
    private static final JsonNode SUN_DEFAULT = JsonMapper.shared().readTree("""
            {"thirdBodies": ["mercury", "venus", "earth", "moon", "mars", "jupiter", "saturn", "uranus", "neptune"],
             "relativity": true}""");

    /** The request's forces object, or the default one. */
    static Fields open(Fields request, Center center) {
        JsonNode usual = center.hasGround() ? EARTH_DEFAULT : SUN_DEFAULT;
        return open(request, request.has("forces") ? request.raw("forces") : usual);
    }

    /** Reads these forces as the request's. */
    static Fields open(Fields request, JsonNode forces) {
        Fields fields = request.below("forces", forces);
        request.echo().set("forces", fields.echo());
        return fields.allow("gravity", "thirdBodies", "drag", "srp", "relativity", "outgassing", "solidTides");
    }

    private Center center() {
        return start.center();
    }

    /** The centre's gravitational parameter where the request gives none. */
    double usualMu() {
        return center().hasGround() ? Gravity.EARTH_MU : job.sunMu();
    }

    /** The central body's attraction; null if it has a fault. */
    @Nullable
    Gravity gravity(Fields forces) {
        Fields fields = forces.object("gravity").allow("model", "muKm3S2", "radiusKm", "j", "degree", "order");
        String model = fields.has("model") ? fields.text("model") : POINT_MASS;
        if (model == null) {
            return null;
        }
        model = model.toLowerCase(Locale.ROOT);
        fields.echo().put("model", model);
        Gravity gravity = model.equals(POINT_MASS) || model.equals(ZONAL)
                ? axial(fields, model.equals(ZONAL))
                : harmonics(fields, model);
        return fields.sound() ? gravity : null;
    }

    private Gravity axial(Fields fields, boolean zonal) {
        fields.forbid("Goes with a model of harmonics, such as \"egm96\".", "degree", "order");
        double usualMu = usualMu();
        double mu = fields.number("muKm3S2", Range.POSITIVE, usualMu);
        if (mu > 1e8 * usualMu) {
            suspect("muKm3S2 was read in km^3/s^2, but looks like m^3/s^2. If so, divide it by 1e9.");
        } else {
            SuspiciousGravity.ofMu(center(), mu, usualMu).ifPresent(warnings::add);
        }
        if (!zonal) {
            fields.forbid("Goes with the model \"zonal\".", "radiusKm", "j");
            return new Gravity.PointMass(mu);
        }
        double radius = fields.number("radiusKm", Range.POSITIVE, center().radiusKm());
        if (radius > 100 * center().radiusKm()) {
            suspect("radiusKm was read in kilometres, but looks like metres. If so, divide it by 1000.");
        }
        double[] j = fields.numbers("j", 1, MAX_ZONAL_TERMS, Range.ANY);
        if (center().hasGround()) {
            SuspiciousGravity.ofZonals(j).ifPresent(warnings::add);
        }
        return new Gravity.Zonal(mu, radius, Arrays.stream(j).boxed().toList());
    }

    private @Nullable Gravity harmonics(Fields fields, String model) {
        if (!data.gravityModels().containsKey(model)) {
            List<String> known = new ArrayList<>(List.of(POINT_MASS, ZONAL));
            known.addAll(data.gravityModels().keySet());
            fields.fault(
                    "model",
                    "Must be " + Wording.either(known) + ", not " + Wording.quote(model)
                            + ". Another model is loaded by putting its .gfc file in APSIS_DATA_DIR.");
            return null;
        }
        if (!center().hasGround()) {
            fields.fault("model", model + " is the Earth's field. About the Sun, give point-mass or zonal.");
        }
        fields.forbid(
                model + " brings its own constants. This goes with the model \"zonal\".", "muKm3S2", "radiusKm", "j");
        double degree = fields.number("degree", Range.wholeFrom(0), DEFAULT_DEGREE);
        boolean degreeKnown = !Double.isNaN(degree);
        double order = fields.number("order", Range.wholeFrom(0), degree);
        if (order > degree) {
            fields.fault("order", "Must not be more than the degree, " + Wording.figure(degree) + ".");
            return null;
        }
        return degreeKnown ? fields.attempt("degree", () -> job.gravity(model, (int) degree, (int) order)) : null;
    }

    /** All the forces, given the gravity; null if any has a fault. */
    @Nullable
    Forces read(Fields fields, @Nullable Gravity gravity) {
        List<Body> bodies = thirdBodies(fields);
        Forces.Drag drag = fields.has("drag") ? drag(fields.object("drag")) : null;
        Forces.RadiationPressure srp = fields.has("srp") ? srp(fields.object("srp")) : null;
        boolean relativity = fields.flag("relativity", false);
        Forces.Outgassing outgassing = fields.has("outgassing") ? outgassing(fields.object("outgassing")) : null;
        boolean tides = (center().hasGround() || fields.has("solidTides")) && fields.flag("solidTides", false);
        if (tides && !center().hasGround()) {
            fields.fault("solidTides", "Solid tides act only about the Earth. Leave them out.");
        }
        if (gravity == null || !fields.sound()) {
            return null;
        }
        Forces forces = new Forces(gravity, bodies, drag, srp, relativity, outgassing);
        return tides ? forces.with(new SolidTides()) : forces;
    }

    private List<Body> thirdBodies(Fields fields) {
        List<JsonNode> names = fields.has("thirdBodies") ? fields.list("thirdBodies", 0, 100, "names") : List.of();
        ArrayNode echo = fields.echo().putArray("thirdBodies");
        Body central = center().shines() ? Body.SUN : Body.EARTH;
        List<Body> bodies = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            String path = "thirdBodies/" + i;
            Body body = fields.choice(path, names.get(i), List.of(Body.values()), Body::label);
            if (body == null) {
                continue;
            }
            if (overlap(body, central)) {
                fields.fault(path, body.label() + " would count the central body twice. Leave it out.");
            } else if (bodies.stream().anyMatch(other -> overlap(body, other))) {
                fields.fault(
                        path,
                        bodies.contains(body)
                                ? body.label() + " is named twice."
                                : "earth-moon is the Earth and the Moon together. Give it, or them, but not both.");
            }
            bodies.add(body);
            echo.add(body.label());
        }
        return bodies;
    }

    private static boolean overlap(Body a, Body b) {
        List<Body> pair = List.of(a, b);
        return a == b || (pair.contains(Body.EARTH_MOON) && (pair.contains(Body.EARTH) || pair.contains(Body.MOON)));
    }

    private Forces.@Nullable Drag drag(Fields fields) {
        fields.allow(
                "model",
                "cd",
                "areaToMassM2Kg",
                "fromTle",
                "spaceWeather",
                "densityKgM3",
                "altitudeKm",
                "scaleHeightKm");
        if (!center().hasGround()) {
            fields.fault("Drag acts only about the Earth. Leave it out.");
        }
        String model = fields.choice("model", "nrlmsise00", "exponential");
        boolean fromTle = fields.has("fromTle") && fields.flag("fromTle", false);
        double cd = fromTle ? USUAL_CD : fields.number("cd", Range.NOT_NEGATIVE, USUAL_CD);
        double areaToMass =
                fromTle ? ballisticFromTle(fields) / cd : fields.number("areaToMassM2Kg", Range.NOT_NEGATIVE);
        if (model == null) {
            return null;
        }
        return new Forces.Drag(model.equals("exponential") ? exponential(fields) : nrlmsise00(fields), cd, areaToMass);
    }

    /** Cd A/m in m^2/kg. */
    private double ballisticFromTle(Fields fields) {
        fields.forbid("Give fromTle, or cd and areaToMassM2Kg, but not both.", "cd", "areaToMassM2Kg");
        Tle tle = start.tle();
        if (!start.hasMeanElements()) {
            fields.fault("fromTle", "Needs an initial state that is a TLE or an OMM. Give areaToMassM2Kg.");
        } else if (tle != null && tle.bStar() <= 0) {
            fields.fault(
                    "fromTle",
                    "The set's B* is " + Wording.figure(tle.bStar()) + ", and only a positive one stands for drag."
                            + " Give areaToMassM2Kg.");
        } else if (tle != null) {
            double ballistic = BALLISTIC_PER_B_STAR * tle.bStar();
            warnings.add(new Warning(
                    "drag-from-tle",
                    "Cd A/m was taken from the set's B* as " + Wording.figure(ballistic) + " m^2/kg. This is rough: B*"
                            + " is fitted to SGP4's own atmosphere, and can be off by a factor of two or more."));
            return ballistic;
        }
        return Double.NaN;
    }

    private static Atmosphere exponential(Fields fields) {
        fields.forbid("Goes with the model \"nrlmsise00\".", "spaceWeather");
        return new Atmosphere.Exponential(
                fields.number("densityKgM3", Range.NOT_NEGATIVE),
                fields.number("altitudeKm", Range.ANY),
                fields.number("scaleHeightKm", Range.POSITIVE));
    }

    private static Atmosphere nrlmsise00(Fields fields) {
        fields.forbid("Goes with the model \"exponential\".", "densityKgM3", "altitudeKm", "scaleHeightKm");
        if (!fields.has("spaceWeather")) {
            return new Atmosphere.Nrlmsise00(null);
        }
        Fields weather = fields.object("spaceWeather").allow("f107", "ap");
        return new Atmosphere.Nrlmsise00(new Atmosphere.SpaceWeather(
                weather.number("f107", Range.between(40, 450)), weather.number("ap", Range.between(0, 400))));
    }

    private Forces.RadiationPressure srp(Fields fields) {
        fields.allow("cr", "areaToMassM2Kg", "shadow");
        double cr = fields.number("cr", Range.NOT_NEGATIVE, 1.5);
        double areaToMass = fields.number("areaToMassM2Kg", Range.NOT_NEGATIVE);
        Forces.Shadow shadow = fields.choiceOr(
                "shadow",
                List.of(Forces.Shadow.values()),
                value -> value.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                center().shines() ? Forces.Shadow.NONE : Forces.Shadow.CONICAL);
        if (center().shines() && shadow != Forces.Shadow.NONE) {
            warnings.add(ScenarioReader.ignored("forces.srp.shadow is ignored: about the Sun nothing casts a shadow."));
            shadow = Forces.Shadow.NONE;
        }
        return new Forces.RadiationPressure(cr, areaToMass, shadow);
    }

    private Forces.Outgassing outgassing(Fields fields) {
        fields.allow("a1", "a2", "a3", "law");
        if (!center().shines()) {
            fields.fault("Outgassing acts only about the Sun. Leave it out.");
        }
        Forces.Outgassing outgassing = new Forces.Outgassing(
                fields.number("a1", Range.ANY, 0),
                fields.number("a2", Range.ANY, 0),
                fields.number("a3", Range.ANY, 0),
                law(fields.object("law")));
        // The Sun's own pull at 1 au is 3e-4 au/day^2.
        if (Math.abs(outgassing.a1()) + Math.abs(outgassing.a2()) + Math.abs(outgassing.a3()) > 1e-4) {
            suspect("The outgassing parameters were read in au/day^2, and rival the Sun's gravity. Catalogues often"
                    + " list them in units of 1e-8 au/day^2.");
        }
        return outgassing;
    }

    /** Each constant that is left out is water ice's. */
    private static Forces.Law law(Fields fields) {
        fields.allow("alpha", "r0Au", "m", "n", "k");
        Forces.Law ice = Forces.Law.WATER_ICE;
        return new Forces.Law(
                fields.number("alpha", Range.POSITIVE, ice.alpha()),
                fields.number("r0Au", Range.POSITIVE, ice.r0Au()),
                fields.number("m", EXPONENT, ice.m()),
                fields.number("n", EXPONENT, ice.n()),
                fields.number("k", EXPONENT, ice.k()));
    }

    private void suspect(String message) {
        warnings.add(new Warning(Plausibility.SUSPICIOUS_UNITS, message));
    }
}
