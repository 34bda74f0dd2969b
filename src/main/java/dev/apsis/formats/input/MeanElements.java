package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.sgp4.TleLines;
import dev.apsis.environment.time.TimeScale;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The state of an OMM: its {@code meanElements} with all their digits, which a job uses, and beside them the
 * {@code tle} that they round to, for programs that know only that form.
 */
final class MeanElements {
    private static final Set<String> THEORIES = Set.of("sgp4", "sgpsgp4", "sgp4sdp4", "sgp", "tle");
    private static final int LARGEST_CATALOG_NUMBER = 999_999_999;

    private MeanElements() {}

    /** A set without a name goes by its catalogue number. */
    static NamedState of(CcsdsMessage omm, PhysicalData data) {
        checkTheory(omm);
        Field epoch = omm.require("EPOCH");
        Field system = omm.find("TIME_SYSTEM");
        TimeScale scale = system == null ? TimeScale.UTC : Conventions.scale(system);
        String utc =
                data.time().format(data.time().parse(CcsdsMessage.epoch(epoch, scale, data), scale), TimeScale.UTC);
        Tle tle;
        try {
            tle = elements(omm, utc);
        } catch (DataException e) {
            throw StateFileException.invalid(epoch.line(), "these mean elements are unusable. " + e.getMessage());
        }
        Map<String, Object> elements = new LinkedHashMap<>();
        elements.put("epoch", utc);
        elements.put("meanMotionRevDay", tle.meanMotion());
        elements.put("eccentricity", tle.eccentricity());
        elements.put("inclinationDeg", tle.inclination());
        elements.put("raanDeg", tle.raan());
        elements.put("argPeriapsisDeg", tle.argPerigee());
        elements.put("meanAnomalyDeg", tle.meanAnomaly());
        elements.put("bStar", tle.bStar());
        elements.put("catalogNumber", tle.catalogNumber());
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("tle", TleLines.write(tle));
        state.put("meanElements", elements);
        return new NamedState(
                Objects.requireNonNullElse(tle.name(), String.valueOf(tle.catalogNumber())), omm.identify(state));
    }

    private static Tle elements(CcsdsMessage omm, String utc) {
        Field bStar = omm.require("BSTAR");
        Field eccentricity = omm.require("ECCENTRICITY");
        Field inclination = omm.require("INCLINATION");
        Field meanMotion = omm.require("MEAN_MOTION");
        if (!meanMotion.unit().isEmpty() && !Field.key(meanMotion.unit()).startsWith("revd")) {
            throw meanMotion.invalid("must be in rev/day.");
        }
        return Tle.ofMeanElements(
                omm.name(),
                omm.designator(),
                catalogNumber(omm.find("NORAD_CAT_ID")),
                utc,
                within(meanMotion, meanMotion.number(), Tle.MAX_MEAN_MOTION),
                within(eccentricity, eccentricity.number(), Tle.MAX_ECCENTRICITY),
                within(inclination, Unit.DEGREE.of(inclination), 180),
                Unit.DEGREE.of(omm.require("RA_OF_ASC_NODE")),
                Unit.DEGREE.of(omm.require("ARG_OF_PERICENTER")),
                Unit.DEGREE.of(omm.require("MEAN_ANOMALY")),
                bStar.number());
    }

    private static void checkTheory(CcsdsMessage omm) {
        Field theory = omm.find("MEAN_ELEMENT_THEORY");
        if (theory != null && !THEORIES.contains(theory.key())) {
            throw theory.invalid("is a theory that Apsis lacks. Mean elements must be SGP4's.");
        }
        Field type = omm.find("EPHEMERIS_TYPE");
        if (type != null && (type.key().equals("4") || type.key().equals("sgp4xp"))) {
            throw type.invalid("stands for SGP4-XP, which SGP4 would misread.");
        }
        Field center = omm.find("CENTER_NAME");
        if (center != null && Origin.of(center).solar()) {
            throw center.invalid("must be EARTH for SGP4.");
        }
        Field frame = omm.find("REF_FRAME");
        if (frame != null && Conventions.frame(frame) != Frame.TEME) {
            throw frame.invalid("must be TEME for SGP4.");
        }
    }

    /** The number plays no part in SGP4, so one that is missing or is no catalogue number is left as zero. */
    private static int catalogNumber(@Nullable Field field) {
        double number = field != null && Field.isNumber(field.text()) ? field.number() : 0;
        return number >= 0 && number <= LARGEST_CATALOG_NUMBER ? (int) number : 0;
    }

    private static double within(Field field, double value, double limit) {
        if (value < 0 || value > limit) {
            throw field.invalid("must be from 0 to "
                    + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString() + ".");
        }
        return value;
    }
}
