package dev.apsis.formats.input;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.data.DataException;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** STK's ephemeris file ({@code .e}) with Cartesian rows: keywords, then a section of rows. Every row is a state. */
final class StkReader {
    private static final Pattern VERSION = Pattern.compile("stk\\.v\\.\\d.*", Pattern.CASE_INSENSITIVE);
    private static final Pattern NAME = Pattern.compile("# *name *:(.+)", Pattern.CASE_INSENSITIVE);

    /** The numbers that follow the time in a row of each section that is read. */
    private static final Map<String, Integer> SECTIONS =
            Map.of("ephemeristimepos", 3, "ephemeristimeposvel", 6, "ephemeristimeposvelacc", 9);

    private static final Set<String> KEYWORDS = Set.of(
            "scenarioepoch",
            "centralbody",
            "coordinatesystem",
            "coordinatesystemepoch",
            "distanceunit",
            "timeformat",
            "timescale",
            "numberofephemerispoints");

    /** About 3,000 years, which keeps the sum with the scenario's epoch within the range of an instant. */
    private static final double LARGEST_TIME_S = 1e11;

    private final Lines lines;
    private final PhysicalData data;
    private final States states;
    private final Map<String, Field> keywords = new HashMap<>();
    private String name = "";

    private StkReader(String text, PhysicalData data, States states) {
        this.lines = new Lines(text);
        this.data = data;
        this.states = states;
    }

    static boolean recognises(String line) {
        return VERSION.matcher(line).matches() || line.equalsIgnoreCase("BEGIN Ephemeris");
    }

    /** Returns the format's name. */
    static String read(String text, PhysicalData data, States states) {
        StkReader reader = new StkReader(text, data, states);
        while (reader.lines.advance()) {
            reader.headerLine(reader.lines.text());
        }
        return "stk";
    }

    private void headerLine(String line) {
        Matcher named = NAME.matcher(line);
        String word = Lines.words(line).get(0);
        String key = word.toLowerCase(Locale.ROOT);
        if (named.matches()) {
            name = named.group(1).strip();
        } else if (VERSION.matcher(line).matches()) {
            keywords.clear();
            name = "";
        } else if (SECTIONS.containsKey(key)) {
            section(SECTIONS.get(key));
        } else if (KEYWORDS.contains(key)) {
            keywords.put(key, new Field(word, line.substring(word.length()).strip(), lines.number()));
        } else if (key.matches("ephemeris\\w*time\\w+")) {
            throw StateFileException.invalid(
                    lines.number(),
                    "Apsis does not read " + DataException.quote(word) + ". Export EphemerisTimePosVel.");
        }
    }

    private void section(int numbers) {
        Conventions conventions = conventions();
        conventions.noteTheory(states);
        Field timeFormat = keywords.get("timeformat");
        Epoch origin = timeFormat == null || timeFormat.key().equals("epsec") ? date(require("ScenarioEpoch")) : null;
        if (origin == null && timeFormat != null && !timeFormat.key().matches("utcg|isoymd|jdate")) {
            throw timeFormat.invalid("is a form of time that Apsis does not read. Export EpSec, UTCG or ISO-YMD.");
        }
        TrackedRows positions = new TrackedRows(
                new Conventions(
                        TimeScale.UTC, conventions.origin(), conventions.frame(), Unit.KM, conventions.frameEpoch()),
                data,
                states);
        int rows = 0;
        boolean closed = false;
        while (!closed && lines.advance()) {
            String key = Field.key(lines.text());
            closed = key.equals("endephemeris") || key.startsWith("covariancetime") || key.startsWith("stateerror");
            if (key.startsWith("covariancetime")) {
                states.ignored("The covariance of an STK file is not used.");
            }
            if (!closed && !lines.text().startsWith("#")) {
                rows++;
                states.entry(() -> row(numbers, origin, conventions, positions));
            }
        }
        Field declared = keywords.get("numberofephemerispoints");
        if (!closed && (declared == null || rows < declared.number() || !lines.endsWithLineBreak())) {
            throw StateFileException.malformed(lines.number(), "the file has no END Ephemeris, so it is cut short.");
        }
        positions.finish();
    }

    private void row(int numbers, @Nullable Epoch origin, Conventions conventions, TrackedRows positions) {
        List<String> words = Lines.words(lines.text());
        int line = lines.number();
        int first = words.size() - numbers;
        if (first < 1 || (origin != null && first > 1)) {
            throw StateFileException.malformed(
                    line, DataException.quote(lines.text()) + " is not a time and " + numbers + " numbers.");
        }
        Field time = new Field("time", String.join(" ", words.subList(0, first)), line);
        if (origin != null && Math.abs(time.number()) > LARGEST_TIME_S) {
            throw time.invalid("is too far from the ScenarioEpoch.");
        }
        String epoch = origin == null ? Dates.epoch(time, TimeScale.UTC, data) : Dates.after(origin, time, data);
        double[] y = IntStream.range(0, Math.min(numbers, 6))
                .mapToDouble(i -> new Field("column " + (i + 2), words.get(first + i), line).number())
                .toArray();
        if (numbers == 3) {
            positions.addPosition(
                    name, epoch, Vec3.of(y, 0).times(conventions.length().size()), line);
        } else {
            // Kilometres are what the other ephemerides give, and what a request means by default.
            double perKm = conventions.length() == Unit.M ? 1000 : 1;
            Arrays.setAll(y, i -> y[i] / perKm);
            Map<String, Object> state = conventions.vectors(epoch, y, data, line);
            state.put("units", Unit.KM.label());
            states.add(new NamedState(name, state));
        }
    }

    /** STK's defaults are the Earth, its fixed frame and metres. */
    private Conventions conventions() {
        Field scale = keywords.get("timescale");
        if (scale != null && !scale.key().matches("tai|utc")) {
            throw scale.invalid("is a time scale that Apsis does not read in an STK file.");
        }
        Field body = keywords.get("centralbody");
        Origin origin = body == null ? Origin.EARTH : Origin.of(body);
        Field unit = keywords.get("distanceunit");
        Unit length = unit == null
                ? Unit.M
                : Unit.named(unit.key(), Unit.Dimension.LENGTH)
                        .filter(named -> named != Unit.AU)
                        .orElseThrow(() -> unit.invalid("must be Meters or Kilometers."));
        Field system = keywords.get("coordinatesystem");
        if (system == null) {
            states.assumed("The file names no CoordinateSystem, so STK's default was assumed: Fixed.");
        }
        String key = system == null ? "fixed" : system.key();
        if (system == null || key.equals("fixed")) {
            return new Conventions(TimeScale.UTC, origin, Frame.ITRF, length);
        }
        if (key.matches("(?:mean|true|teme)ofepoch")) {
            Frame frame = Conventions.frame(system.with(key.replace("epoch", "date")));
            return new Conventions(TimeScale.UTC, origin, frame, length, date(require("CoordinateSystemEpoch")));
        }
        Frame frame = key.equals("inertial") && !origin.solar() ? Frame.GCRF : Conventions.frame(system);
        return new Conventions(TimeScale.UTC, origin, frame, length);
    }

    private Epoch date(Field field) {
        return data.time().parse(Dates.epoch(field, TimeScale.UTC, data), TimeScale.UTC);
    }

    private Field require(String keyword) {
        Field field = keywords.get(Field.key(keyword));
        if (field == null) {
            throw StateFileException.malformed(lines.number(), "the keywords above these rows lack " + keyword + ".");
        }
        return field;
    }
}
