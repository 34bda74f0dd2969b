package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.formats.input.NamedState;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * The settings of a batch that is made from a file, which make a request of each of its states.
 *
 * @param useFile whether the mass, forces and manoeuvres that the file gives are used where the settings name none
 */
record FileSettings(ObjectNode given, BatchRequest.Kind kind, boolean useFile) {
    private static final JsonMapper JSON = JsonMapper.shared();

    /** @param warnings takes a word on what the file gives and the request does not use */
    ObjectNode requestFor(NamedState state, List<Warning> warnings) {
        ObjectNode request = JSON.createObjectNode().setAll(given);
        request.remove(List.of("kind", "useFileSettings"));
        ObjectNode initialState = JSON.valueToTree(state.initialState());
        request.set("initialState", initialState);
        String name = Wording.storable(state.name(), ScenarioReader.MAX_NAME_LENGTH);
        if (name != null) {
            request.put("name", name);
        }
        if (MethodChoice.isSgp4(given) && initialState.remove("covariance") != null) {
            warnings.add(ScenarioReader.ignored("The file's covariance is not used: sgp4 carries none."));
        }
        if (useFile && !MethodChoice.isSgp4(given)) {
            addForces(request, state);
            addManeuvers(request, state, warnings);
        } else if (state.hasSettings() && !MethodChoice.isSgp4(given)) {
            warnings.add(ScenarioReader.ignored("The mass, forces or manoeuvres that the file gives are not used. To"
                    + " use them, put \"useFileSettings\": true in the settings."));
        }
        return request;
    }

    private void addForces(ObjectNode request, NamedState state) {
        if (state.forces() == null) {
            return;
        }
        ObjectNode own = JSON.valueToTree(state.fileForces());
        if (given.get("forces") instanceof ObjectNode named) {
            request.set("forces", own.setAll(named));
        } else if (!given.hasNonNull("forces")) {
            // A lifetime has default gravity of its own.
            request.set("forces", kind == BatchRequest.Kind.LIFETIME ? own : JSON.valueToTree(state.forces()));
        }
    }

    private void addManeuvers(ObjectNode request, NamedState state, List<Warning> warnings) {
        if (kind == BatchRequest.Kind.LIFETIME) {
            if (state.maneuvers() != null) {
                warnings.add(ScenarioReader.ignored("The file's manoeuvres are not used: a lifetime has none."));
            }
            return;
        }
        if (state.massKg() != null && !given.hasNonNull("massKg")) {
            request.put("massKg", state.massKg());
        }
        if (state.maneuvers() != null && !given.hasNonNull("maneuvers")) {
            request.set("maneuvers", JSON.valueToTree(state.maneuvers()));
        }
    }

    /** Whether the field at a pointer into a request came from the file. */
    boolean isFromFile(String pointer) {
        String[] steps = pointer.split("/");
        if (steps.length < 2) {
            return false;
        }
        return switch (steps[1]) {
            case "initialState" -> true;
            case "massKg", "maneuvers" -> useFile && !given.hasNonNull(steps[1]);
            case "forces" ->
                useFile && steps.length > 3 && !given.path("forces").hasNonNull(steps[2]);
            default -> false;
        };
    }
}
