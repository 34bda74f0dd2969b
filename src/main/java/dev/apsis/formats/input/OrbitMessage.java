package dev.apsis.formats.input;

import dev.apsis.environment.PhysicalData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An orbit parameter message (OPM) or a mean-elements message (OMM), in any encoding. Each is one entry of its file. */
final class OrbitMessage {
    private final CcsdsMessage message;
    private final PhysicalData data;
    private final States states;
    private final List<CcsdsMessage> maneuvers = new ArrayList<>();
    private @Nullable StateFileException fault;

    OrbitMessage(int line, PhysicalData data, States states) {
        this.message = new CcsdsMessage(line);
        this.data = data;
        this.states = states;
    }

    /** A manoeuvre's keyword that the present manoeuvre already has begins the next one. */
    void put(Field field) {
        String key = Field.key(field.label());
        if (!OpmManeuvers.KEYS.contains(key)) {
            message.put(field);
            return;
        }
        if (maneuvers.isEmpty() || maneuvers.get(maneuvers.size() - 1).has(key)) {
            states.countBlock();
            maneuvers.add(new CcsdsMessage(field.line()));
        }
        maneuvers.get(maneuvers.size() - 1).put(field);
    }

    /** Keeps the first fault of the message's text until its end, so that the message counts as one entry. */
    void spoil(StateFileException cause) {
        fault = fault == null ? cause : fault;
    }

    /** @param type {@code opm} or {@code omm} */
    void finish(String type) {
        states.entry(() -> {
            try {
                if (fault != null) {
                    throw fault;
                }
                states.add(type.equals("opm") ? parameters() : meanElements());
            } catch (StateFileException e) {
                throw e.about(message.first("OBJECT_NAME"));
            }
        });
    }

    private NamedState meanElements() {
        NamedState state = MeanElements.of(message, data);
        states.warnOfMeanElements();
        if (message.has("CX_X") || message.has("MASS")) {
            states.ignored("An OMM's covariance and spacecraft parameters are not used.");
        }
        return state;
    }

    private NamedState parameters() {
        Conventions conventions = message.conventions(data);
        Field epochField = message.require("EPOCH");
        String epoch = CcsdsMessage.epoch(epochField, conventions.scale(), data);
        double[] y = CcsdsMessage.vector(message.vectorFields());
        Map<String, Object> state = message.identify(conventions.vectors(epoch, y, data, epochField.line()));
        conventions.noteTheory(states);
        if (message.has("SEMI_MAJOR_AXIS")) {
            states.ignored("The file's Keplerian elements and GM are not used: the state vector is.");
        }
        if (CcsdsCovariance.KEYWORDS.stream().anyMatch(message::has)) {
            states.countBlock();
            CcsdsCovariance.attach(message, state, y, conventions, data, states);
        }
        double massKg = 0;
        Map<String, Object> forces = Map.of();
        try {
            massKg = amount("MASS", Unit.KG, 0);
            forces = surfaceForces(massKg, conventions.origin());
        } catch (StateFileException e) {
            states.ignored("The spacecraft's mass, areas or coefficients are not used. " + e.getMessage());
        }
        if (!forces.isEmpty()) {
            states.countBlock();
        }
        List<Map<String, Object>> planned = new OpmManeuvers(conventions, massKg, data, states)
                .read(maneuvers, data.time().parse(epoch, conventions.scale()));
        return new NamedState(
                message.name(),
                state,
                massKg > 0 ? massKg : null,
                forces.isEmpty() ? null : conventions.origin().defaultForcesWith(forces),
                planned.isEmpty() ? null : planned);
    }

    private Map<String, Object> surfaceForces(double massKg, Origin origin) {
        Map<String, Object> forces = new LinkedHashMap<>();
        if (!origin.solar()) {
            surface("DRAG", "cd", massKg).ifPresent(drag -> forces.put("drag", drag));
        }
        surface("SOLAR_RAD", "cr", massKg).ifPresent(srp -> forces.put("srp", srp));
        return forces;
    }

    /** By the standard, a coefficient of zero means that the force is left out. A missing one is left to the default. */
    private Optional<Map<String, Object>> surface(String prefix, String coefficientName, double massKg) {
        double area = amount(prefix + "_AREA", Unit.SQUARE_M, 0);
        double coefficient = amount(prefix + "_COEFF", Unit.ONE, Double.NaN);
        if (area == 0 || coefficient == 0) {
            return Optional.empty();
        }
        if (!Double.isFinite(area / massKg)) {
            throw message.require(prefix + "_AREA").invalid("needs a MASS.");
        }
        Map<String, Object> force = new LinkedHashMap<>();
        if (coefficient > 0) {
            force.put(coefficientName, coefficient);
        }
        force.put("areaToMassM2Kg", area / massKg);
        return Optional.of(force);
    }

    private double amount(String keyword, Unit unit, double otherwise) {
        Field field = message.find(keyword);
        if (field != null && field.number() < 0) {
            throw field.invalid("must not be negative.");
        }
        return field == null ? otherwise : unit.of(field);
    }
}
