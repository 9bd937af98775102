package orthant.jobs.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import orthant.engine.model.Arrivals;
import orthant.engine.model.Law;
import orthant.engine.model.Step;
import orthant.jobs.yaml.Node;

/** The keys of a service, which is a law that may vary through a cycle. */
final class ServiceFormat {
    record Service(Law law, Arrivals.@Nullable Profile profile) {}

    private static final Key<Arrivals.Profile> PROFILE = Key.of(
            "profile",
            ArrivalsFormat.CYCLE,
            "Factors on the time, by the part of a period in which the service starts.");

    static final Shape<Service> SERVICE =
            new Shape<>(LawFormat.PART.extended("service", List.of(PROFILE)), ServiceFormat::read, (service, text) -> {
                throw new IllegalStateException("a service is spelled by its step's branches");
            });

    private ServiceFormat() {}

    private static Service read(Node node, Values values) {
        if (node instanceof Node.Text) {
            throw LawReader.bare(node);
        }
        return new Service(
                LawFormat.LAW.read(node.without(PROFILE.name()), values),
                PROFILE.find(node, values).orElse(null));
    }

    /** The law itself is spelled with each branch. */
    static void spellProfile(Step step, Spelling text) {
        PROFILE.heldIn(Step::serviceProfile).speller().accept(step, text);
    }
}
