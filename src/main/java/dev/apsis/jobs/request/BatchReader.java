package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.formats.input.NamedState;
import dev.apsis.formats.input.StateFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Expands one batch into its jobs, or refuses it. It holds one resolved request at a time. */
final class BatchReader {
    /** Bounds the memory of a batch. It leaves 1000 characters of settings for each of 50,000 jobs. */
    private static final long MAX_REPEATED_SETTINGS = 50_000_000;

    private static final String SKIP_ADVICE =
            " To take the good entries and have the others listed, add ?skipInvalid=true.";

    private final ReadingContext context;
    private final boolean skipInvalid;
    private final Faults faults = new Faults();
    private final List<BatchEntry> entries = new ArrayList<>();
    private final List<FieldError> skipped = new ArrayList<>();

    /** Jobs mostly have the same warnings, and share one copy. */
    private final Map<Warning, Warning> seen = new HashMap<>();

    BatchReader(ReadingContext context, boolean skipInvalid) {
        this.context = context;
        this.skipInvalid = skipInvalid;
    }

    /** A list of requests, or the samples of one. */
    BatchRequest fromJson(StrictJson json, byte[] body) {
        int count = json.count(body, "requests");
        int maxJobs = context.limits().maxBatchJobs();
        if (count > maxJobs) {
            throw new RequestException(
                    RequestException.Kind.TOO_LARGE,
                    "/requests",
                    "There are " + count + " requests, and a batch may have " + maxJobs + ". Split it.");
        }
        Fields fields = new Fields(json.parseWithout(body, "requests"), "", faults)
                .allow("requests", "kind", "request", "samples", "seed");
        BatchRequest.Kind kind = kind(fields);
        if (fields.has("request") || (fields.has("samples") && !fields.has("requests"))) {
            // A generated client sends a list that it was not given as an empty one.
            if (count > 0) {
                fields.fault("requests", "Give only one of requests and request.");
            }
            MonteCarlo samples = new MonteCarlo(context, kind, fields, faults);
            requireRoom(samples.size(), samples.count(), "/request");
            samples.draw(entry -> add(entry, List.of()));
            faults.throwIfAny();
            return new BatchRequest(kind, entries, skipped, samples.describe());
        }
        fields.forbid("Goes with request, for a Monte Carlo batch.", "samples", "seed");
        if (count == 0) {
            fields.list("requests", 1, maxJobs, "requests");
        }
        boolean framed = faults.count() == 0;
        json.parse(body, "requests", (item, index) -> {
            Faults own = skipInvalid && framed ? new Faults() : faults;
            BatchEntry entry = JobReader.entry(context, kind, item, "/requests/" + index, own);
            if (entry != null) {
                add(entry, List.of());
            } else if (own != faults) {
                skipped.add(own.listed().get(0));
            } else if (faults.full()) {
                throw refusal(framed);
            }
        });
        if (entries.isEmpty() && !skipped.isEmpty()) {
            return new BatchReader(context, false).fromJson(json, body);
        }
        if (faults.count() > 0) {
            throw refusal(framed);
        }
        return new BatchRequest(kind, entries, skipped, null);
    }

    /** A job for each state of a file. */
    BatchRequest fromFile(StateFile file, JsonNode given) {
        if (given.has("initialState")) {
            throw new RequestException(
                    RequestException.Kind.INVALID,
                    "/settings/initialState",
                    "The states come from the file. Leave this out.");
        }
        requireRoom(given.toString().length(), file.states().size(), "/settings");
        Fields fields = new Fields(given, "/settings", faults);
        BatchRequest.Kind kind = kind(fields);
        FileSettings settings = new FileSettings((ObjectNode) given, kind, fields.flag("useFileSettings", false));
        faults.throwIfAny();

        // Each job has its own warning about its TLE, which also tells the set's age.
        List<Warning> fromFile = file.warnings().stream()
                .filter(warning -> !warning.code().equals("tle-accuracy"))
                .toList();
        List<Integer> places = file.entries();
        Map<Integer, FieldError> left = new TreeMap<>();
        Set<FieldError> inSettings = new HashSet<>();
        for (int index = 0; index < file.states().size() && (skipInvalid || !faults.full()); index++) {
            NamedState state = file.states().get(index);
            int place = places.get(index);
            List<Warning> warnings = new ArrayList<>(fromFile);
            Faults own = new Faults();
            BatchEntry entry = JobReader.entry(context, kind, settings.requestFor(state, warnings), "", own);
            if (entry != null) {
                add(entry, warnings);
                continue;
            }
            String which = "State " + (place + 1) + describe(state) + ": ";
            boolean news = report(own, place, which, settings, inSettings);
            if (skipInvalid) {
                left.put(
                        place,
                        new FieldError(
                                "/file/" + place, which + own.listed().get(0).detail()));
            } else if (!news && entries.isEmpty()) {
                break;
            }
        }
        if (entries.isEmpty() || (!skipInvalid && faults.count() > 0)) {
            throw refusal(!entries.isEmpty() || inSettings.isEmpty());
        }
        for (StateFile.Skipped damaged : file.skipped()) {
            String pointer = damaged.pointer();
            left.put(
                    Integer.valueOf(pointer.substring(pointer.lastIndexOf('/') + 1)),
                    new FieldError(pointer, damaged.detail()));
        }
        skipped.addAll(left.values());
        return new BatchRequest(kind, entries, skipped, null);
    }

    private static BatchRequest.Kind kind(Fields fields) {
        return fields.choiceOr(
                "kind",
                List.of(BatchRequest.Kind.values()),
                kind -> kind.name().toLowerCase(Locale.ROOT),
                BatchRequest.Kind.PROPAGATION);
    }

    private static String describe(NamedState state) {
        String name = Wording.storable(state.name(), ScenarioReader.MAX_NAME_LENGTH);
        return name == null ? "" : ", " + Wording.quote(name);
    }

    private static void requireRoom(long characters, int jobs, String pointer) {
        if (characters * jobs > MAX_REPEATED_SETTINGS) {
            throw new RequestException(
                    RequestException.Kind.TOO_LARGE,
                    pointer,
                    "Each job stores the settings, and for " + jobs + " jobs that passes 50 MB."
                            + " Shorten them, or split the batch.");
        }
    }

    /**
     * Lays each fault of one job on its state or on the settings. Those of the settings are told once, with the first
     * state that meets them.
     *
     * @return whether any was new
     */
    private boolean report(Faults own, int place, String which, FileSettings settings, Set<FieldError> inSettings) {
        int before = faults.count();
        for (FieldError fault : own.listed()) {
            if (settings.isFromFile(fault.pointer())) {
                faults.add("/file/" + place + fault.pointer(), which + fault.detail());
            } else if (!faults.full() && inSettings.add(fault)) {
                String detail = (place == 0 ? "" : which) + fault.detail();
                if (own.onlyExcesses()) {
                    faults.addExcess("/settings" + fault.pointer(), detail);
                } else {
                    faults.add("/settings" + fault.pointer(), detail);
                }
            }
        }
        return faults.count() > before;
    }

    private void add(BatchEntry entry, List<Warning> fromFile) {
        List<Warning> warnings = Stream.concat(fromFile.stream(), entry.warnings().stream())
                .map(warning -> seen.computeIfAbsent(warning, first -> first))
                .toList();
        entries.add(new BatchEntry(entry.name(), entry.echo(), warnings));
    }

    /** @param skippable whether the faults lie in single entries */
    private RequestException refusal(boolean skippable) {
        return faults.refusal(skippable && !skipInvalid ? SKIP_ADVICE : "");
    }
}
