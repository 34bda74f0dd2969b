package dev.apsis.jobs.result;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.comparison.Reference;
import dev.apsis.engine.method.Monitor;
import dev.apsis.environment.data.DataException;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.request.ComparisonRequest;
import dev.apsis.jobs.request.RequestException;
import dev.apsis.jobs.request.RequestReader;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs a stored request through the engine, and puts what comes out into the form in which it is stored. */
@Component
public class Computation {
    private final RequestReader reader;
    private final References references;

    Computation(RequestReader reader, References references) {
        this.reader = reader;
        this.references = references;
    }

    /**
     * @param chunks takes each full chunk
     * @throws Refusal if the job fails for a reason that its owner can mend
     */
    public Product run(Order order, Monitor monitor, Consumer<Chunk> chunks) {
        Staging staging = new Staging(chunks);
        try {
            JsonNode json = JsonMapper.shared().readTree(order.request());
            return switch (order.kind()) {
                case PROPAGATION -> PropagationJob.run(reader.propagation(json), order.warnings(), staging, monitor);
                case COMPARISON -> {
                    ComparisonRequest request = reader.comparison(json);
                    Reference reference = references.resolve(order.owner(), request);
                    yield new ComparisonJob(request, staging).run(reference, order.warnings(), monitor);
                }
                case LIFETIME -> LifetimeJob.run(reader.lifetime(json), order.warnings(), monitor);
            };
        } catch (RequestException e) {
            // It was accepted once, so this node has other data or other limits than the one that took it.
            throw Refusal.of(e);
        } catch (PropagationException | DataException e) {
            throw new Refusal(ProblemType.PROPAGATION_FAILED, String.valueOf(e.getMessage()));
        }
    }
}
