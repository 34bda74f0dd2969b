package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.time.TimeScale;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The header of a GMAT report, whose headings are a spacecraft, perhaps a coordinate system or a body, and a parameter:
 * {@code Sat.EarthMJ2000Eq.X}. Lengths are in km and angles in degrees. Each spacecraft gives a table of its own.
 */
final class GmatReport {
    private static final Pattern LABEL = Pattern.compile("(\\w+)\\.(?:(\\w+)\\.)?(\\w+)");
    private static final Pattern EPOCH = Pattern.compile("(A1|TAI|TT|TDB|UTC)(Gregorian|ModJulian)");
    private static final Set<String> ON_AXES = Set.of("X", "Y", "Z", "VX", "VY", "VZ", "INC", "RAAN", "AOP");
    private static final Set<String> ABOUT_BODY = Set.of("SMA", "ECC", "TA", "MA", "RadPer", "RadApo");
    private static final Pattern SYSTEM = Pattern.compile("(earth|sun|ssb|solarsystembarycenter)(\\w+)");
    private static final String DEFAULT_SYSTEM = "EarthMJ2000Eq";

    private GmatReport() {}

    /** The ordinary heading that one of GMAT's stands for; null if the label is none that Apsis uses. */
    static @Nullable String parameter(String label) {
        Matcher parts = LABEL.matcher(label);
        if (!parts.matches()) {
            return null;
        }
        String name = parts.group(3);
        if (EPOCH.matcher(name).matches()) {
            return "epoch";
        }
        return ON_AXES.contains(name) || ABOUT_BODY.contains(name) ? name : null;
    }

    /** Only GMAT names its epochs so. Other programs too have headings such as {@code Position.X}. */
    static boolean recognises(List<String> labels) {
        return labels.stream()
                .map(Part::of)
                .flatMap(Optional::stream)
                .anyMatch(part -> part.isEpoch() || part.name().startsWith("Elapsed"));
    }

    static List<StateTable> tables(
            List<String> labels, int line, SheetNumbers numbers, PhysicalData data, States states) {
        List<Part> parts =
                labels.stream().map(Part::of).flatMap(Optional::stream).toList();
        Map<String, String> systems = new LinkedHashMap<>();
        parts.stream()
                .filter(part -> ON_AXES.contains(part.name()))
                .sorted(Comparator.comparing(part -> !part.name().equals("VX")))
                .forEach(part -> systems.putIfAbsent(part.spacecraft(), part.dependency(DEFAULT_SYSTEM)));
        if (systems.isEmpty() || parts.stream().noneMatch(Part::isEpoch)) {
            throw StateFileException.malformed(
                    line,
                    "a GMAT report needs an epoch, such as Sat.UTCGregorian, and a state, such as Sat.X to Sat.VZ.");
        }
        List<StateTable> tables = new ArrayList<>();
        systems.forEach((spacecraft, system) -> {
            List<Field> notes = notes(new Field("the coordinate system", system, line), states);
            Map<String, Heading> headings = headings(parts, spacecraft, system, notes.get(0));
            List<String> own = labels.stream()
                    .map(label -> headings.containsKey(label) || label.startsWith(spacecraft + ".") ? label : "")
                    .toList();
            notes.add(new Field("name", spacecraft, line));
            // A parameter may be reported twice, and only its first column is used.
            tables.add(
                    new StateTable(new TableHeader(own, headings::remove, line, states), notes, numbers, data, states));
        });
        return tables;
    }

    private static Map<String, Heading> headings(List<Part> parts, String spacecraft, String system, Field center) {
        Map<String, Heading> headings = new HashMap<>();
        Part epoch = parts.stream()
                .filter(Part::isEpoch)
                .min(Comparator.comparing(part -> !part.spacecraft().equals(spacecraft)))
                .orElseThrow();
        headings.put(epoch.label(), epochHeading(epoch));
        for (Part part : parts) {
            boolean belongs = ON_AXES.contains(part.name())
                    ? part.dependency(DEFAULT_SYSTEM).equals(system)
                    : ABOUT_BODY.contains(part.name())
                            && part.dependency("Earth").equalsIgnoreCase(center.text());
            Heading plain = Heading.of(part.name());
            if (belongs && plain != null && part.spacecraft().equals(spacecraft)) {
                String unit = plain.column().dimension() == Unit.Dimension.ANGLE ? "deg" : "";
                headings.put(part.label(), new Heading(plain.column(), part.label(), unit, null, ""));
            }
        }
        return headings;
    }

    private static Heading epochHeading(Part epoch) {
        String scale = epoch.name().replaceFirst("Gregorian|ModJulian", "");
        String unit = (scale.equals("A1") ? Dates.A1 : "") + (epoch.name().endsWith("Julian") ? Dates.GMAT_DAYS : "");
        return new Heading(
                Column.EPOCH, epoch.label(), unit, Conventions.scaleNamed(scale).orElse(TimeScale.TAI), "");
    }

    /** The centre, the frame and the unit. A report does not define its systems, so their names must tell. */
    private static List<Field> notes(Field system, States states) {
        Matcher parts = SYSTEM.matcher(system.key());
        String axes = parts.matches() ? parts.group(2) : "";
        if (axes.equals("mj2000ec")) {
            states.assumed("GMAT's MJ2000Ec was taken as ECLIPJ2000, from which it differs by 0.02 arcseconds.");
        }
        String frame = switch (axes) {
            case "fixed" -> "itrf";
            case "mj2000ec" -> "eclipj2000";
            case "todeq" -> "tod";
            case "modeq" -> "mod";
            default -> axes;
        };
        if (Conventions.frameNamed(frame).isEmpty()) {
            throw system.invalid("is not one that Apsis knows by its name. Report the state in EarthMJ2000Eq, "
                    + "EarthICRF, EarthFixed, or a system that is named like them, such as SunICRF.");
        }
        return new ArrayList<>(List.of(
                new Field("center", parts.group(1), system.line()),
                new Field("frame", frame, system.line()),
                new Field("units", "km", system.line())));
    }

    private record Part(
            String label, String spacecraft, @Nullable String middle, String name) {
        static Optional<Part> of(String label) {
            Matcher parts = LABEL.matcher(label);
            return parts.matches()
                    ? Optional.of(new Part(label, parts.group(1), parts.group(2), parts.group(3)))
                    : Optional.empty();
        }

        boolean isEpoch() {
            return EPOCH.matcher(name).matches();
        }

        String dependency(String otherwise) {
            return Objects.requireNonNullElse(middle, otherwise);
        }
    }
}
